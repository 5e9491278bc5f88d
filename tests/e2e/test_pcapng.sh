#!/usr/bin/env bash
# trace.pcapng, as Wireshark reads it.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

command -v tshark >/dev/null || skip "tshark is not installed"

# fields FILTER FIELD...
fields() {
    local field options=()
    for field in "${@:2}"; do options+=(-e "$field"); done
    HOME=$work tshark -r rhctest-out/trace.pcapng -Y "$1" -T fields "${options[@]}" 2>err ||
        fail "tshark cannot read the capture"
}

# Both files as lines of: case, direction or - for text, content.
captured() {
    fields frame frame.comment exported_pdu.p2p_dir exported_pdu.exported_pdu text |
        awk -F'\t' '{ print $1, $2 == "" ? "- " $4 : $2 " " toupper($3) }'
}
logged() {
    awk 'BEGIN { id = "start" }
        /^== / { id = $2 }
        /^> / { print id, 0, $2 }
        /^< / { print id, 1, $2 $3 }
        /^-- .*, ATR / { atr = $NF; sub(/, ATR .*/, ""); print id, "-", substr($0, 4); print id, 1, atr; next }
        /^-- / { print id, "-", substr($0, 4) }' rhctest-out/trace.log
}
both_agree() {
    captured >packets
    logged | diff - packets >out || fail "trace.pcapng differs from trace.log"
}

begun=$(date +%s)
expect 0 run 5.4.3.5 5.4.4.2-6 5.4.6.1
both_agree
holds packets "5.4.3.5-1 0 0084000008"
holds packets "5.4.3.5-2 1 6700"
holds packets "5.4.4.2-6 - reset"
holds packets "5.4.6.1 - power cycle"
holds packets "5.4.6.1 - a cut is armed"
holds packets "5.4.6.1 - the card lost its power"
fields 'frame.comment == "5.4.3.5-2"' iso7816.apdu.ins iso7816.apdu.sw1 iso7816.atr.init_char frame.time_epoch >decoded
holds decoded $'0x84\t\t\t'
holds decoded $'\t0x67\t\t'
holds decoded $'\t\t0x3b\t'
stamp=$(awk -F'\t' 'END { printf "%d", $4 }' decoded)
((stamp >= begun && stamp <= $(date +%s))) || fail "a packet's time is $stamp"

# A new run replaces the capture, and what trace.log leaves out is left out here too.
expect 0 run 4.2.1-15 --cycles 2000
both_agree
lacks packets 5.4.6.1
holds packets "the further cycles are not traced"
(($(wc -l <packets) < 8000)) || fail "the pause did not hold"

# A kill may cut the file anywhere, and a power cut may leave zeros.
expect 0 run 5.4.3.5-1
captured >first
cp -r rhctest-out whole
size=$(stat -c %s whole/trace.pcapng)
for cut in "$size:0" "$((size + 64)):0" "$((size - 1)):1" "$((size - 40)):1" "30:$(wc -l <first)" "5:$(wc -l <first)"; do
    rm -r rhctest-out && cp -r whole rhctest-out
    jq '.finished = false | .cases[0].unfinished = true' whole/results.json >rhctest-out/results.json
    truncate -s "${cut%:*}" rhctest-out/trace.pcapng
    : >rhctest-out/trace.log
    expect 0 run 5.4.3.5-1 --resume
    holds rhctest-out/trace.log "== 5.4.3.5-1"
    captured >packets
    (head -n "-${cut#*:}" first && logged) | diff - packets >out || fail "packets were lost after a cut to $cut"
done

printf '%s\n' 0084000008 >commands.apdu
expect 0 script commands.apdu --out rhctest-out
both_agree
holds packets " 0 0084000008"

mkdir full blocked blocked/trace.pcapng
ln -s /dev/full full/trace.pcapng
expect 3 run 5.4.3.5-1 --out full
result '.troubles[0]' "cannot write all of full/trace.pcapng; is the disk full?" full
refuses "cannot write blocked/trace.pcapng" run 5.4.3.5-1 --out blocked
