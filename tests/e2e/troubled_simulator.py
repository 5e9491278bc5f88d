"""Passes frames on to the command after the third argument, and goes wrong at one instruction.

Usage: troubled_simulator.py crash|exit|hang|chatter|talk|deaf|swap|vague|brick|slow INS MARK COMMAND...
It goes wrong only while the file MARK is absent, which it then writes; with MARK "-", each time.
After "swap" the ATR ends in another byte. With "vague", 63Cx is always 6300.
With "brick", the card gives no ATR from a cut in that instruction until it is restored.
With "slow", each step of a cut is INS steps long, as on a card that writes in small pieces.
"""
import os
import signal
import subprocess
import sys
import time

trouble, ins, mark = sys.argv[1], int(sys.argv[2], 16), sys.argv[3]
card = subprocess.Popen(sys.argv[4:], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
with open("pids", "a", encoding="ascii") as pids:
    print(os.getpid(), card.pid, file=pids)


def frame_from(stream):
    head = stream.read(2)
    return head + stream.read(int.from_bytes(head, "big")) if head else sys.exit()


def go_wrong():
    print("assertion in handler", file=sys.stderr, flush=True)
    if mark != "-":
        open(mark, "w", encoding="ascii").close()
    if trouble in ("talk", "swap", "vague", "brick", "slow"):
        return
    if trouble == "crash":
        os.kill(os.getpid(), signal.SIGSEGV)
    if trouble == "exit":
        os._exit(7)
    if trouble == "chatter":
        print("DEBUG: in handler", flush=True)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    time.sleep(600)


is_dead = False
while True:
    frame = frame_from(sys.stdin.buffer)
    is_dead &= frame[2:] != b"\xf0\x00"
    if trouble == "slow" and len(frame) == 5:
        frame = frame[:3] + (-(-int.from_bytes(frame[3:], "big") // ins)).to_bytes(2, "big")
    elif len(frame) > 5 and frame[3] == ins and not os.path.exists(mark):
        go_wrong()
    if trouble == "deaf" and len(frame) in (4, 5):
        frame = b"\x00\x04\xff\xff\x00\x00"  # as a simulator that takes the order for an APDU
    card.stdin.write(frame)
    if len(frame) > 3 or frame[2] == 4:
        answer = frame_from(card.stdout)
        if trouble == "swap" and len(frame) == 3 and os.path.exists(mark):
            answer = answer[:-1] + bytes([answer[-1] ^ 1])
        if trouble == "vague" and answer[2:3] == b"\x63" and len(answer) == 4:
            answer = answer[:-1] + b"\x00"
        is_dead |= trouble == "brick" and len(frame) > 5 and frame[3] == ins and len(answer) == 2
        os.write(1, b"\x00\x00" if is_dead and len(frame) == 3 else answer)
