"""at_console.py [AWAITED KEYS]... -- COMMAND...: runs it at a terminal, and prints the screen's text.

It types each KEYS, in which Python's escapes hold, when AWAITED shows. It ends as the command does.
A typed Ctrl-C reaches only a program that is reading. The KEYS "interrupt" are one at any other time.
"""
import os
import pty
import re
import select
import signal
import sys
import termios
import time
import tty

split = sys.argv.index("--")
steps = list(zip(sys.argv[1:split:2], sys.argv[2:split:2]))
child, terminal = pty.fork()
if child == 0:
    termios.tcsetwinsize(0, (200, 200))
    modes = termios.tcgetattr(0)
    modes[tty.LFLAG] &= ~termios.ISIG
    termios.tcsetattr(0, termios.TCSANOW, modes)
    os.execvp(sys.argv[split + 1], sys.argv[split + 1 :])

shown = b""


def text():
    """Wine draws a space as a step of the cursor, and may put one after a wide character."""
    return re.sub(r"\x1b\[[0-9;?]*[A-Za-z]|[ \r\b]", "", shown.decode(errors="replace"))


while select.select([terminal], [], [], 120)[0]:
    try:
        shown += os.read(terminal, 65536)
    except OSError:
        break
    if steps and steps[0][0] in text():
        time.sleep(0.5)
        keys = steps.pop(0)[1]
        if keys == "interrupt":
            os.killpg(child, signal.SIGINT)
        else:
            os.write(terminal, keys.encode().decode("unicode_escape").encode("latin-1"))
else:
    os.kill(child, 9)
print(text())
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
