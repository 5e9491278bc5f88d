#!/usr/bin/env bash
# The SDK's frames, restore and cuts, byte for byte.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

# talk PAGE_SIZE FRAME...: prints the answers in hex, with - for an empty one.
talk() {
    python3 - "$(dirname "$rhctest")/tests/sdk_card" "$@" 2>err <<'END'
import subprocess, sys
card, page, *frames = sys.argv[1:]
sent = b"".join(len(f := bytes.fromhex(frame)).to_bytes(2, "big") + f for frame in frames)
done = subprocess.run([card, page][:1 + bool(page)], input=sent, stdout=subprocess.PIPE)
answers, rest = [], done.stdout
while rest:
    end = 2 + int.from_bytes(rest[:2], "big")
    answers.append(rest[2:end].hex().upper() or "-")
    rest = rest[end:]
print(*answers, *["died"] * bool(done.returncode))
END
}

# answers PATTERN PAGE_SIZE FRAME...
answers() {
    local got
    got=$(talk "${@:2}")
    [[ $got =~ ^$1$ ]] || fail "${*:3} gave '$got', not '$1'"
}

write=00010000A1A2
look=00000000
answers '- - 3B 77A1A20000A1A20000000001 -' 0 04 $look 01 04 $write 00 $look
holds err "a line of the card's log"

# Five steps for each write, and then the command is whole. The card is dead until it has power.
step=0
for left in 00000000000000 A1000000000000 FFFF0000000000 '[1-9A-E]...0000000000' A1A20000000000 \
    A1A20000000000 A1A20000A10000 A1A20000FFFF00 'A1A20000[1-9A-E]...00' A1A20000A1A200; do
    printf -v arm F1%04X $((++step))
    answers "00 - - - 77${left}00000002" 0 01 "$arm" $write $look 04 01 $look
done
answers '00 77A1A20000A1A20000000001 77A1A20000A1A20000000001' 0 01 F1000B $write $write
answers '00 - 77A1A200FFFFFFFF00000002' 4 01 F10008 $write 01 $look

answers '00 - 3B 7700000000000000000000FF' 0 F20003 01 04 02 04 $look
answers '77.* 00 00 00 - 770000000000000000000001 77A1.*' 0 \
    01 $write F10001 F20001 F000 $look 01 $look $write
answers '01 01 01' '' F000 F10001 F20001
answers '01 01' 0 F001 F30001
answers died 0 01 00020000
holds err "outside the card's memory"
