#!/usr/bin/env bash
# rhctest judge, on what the real scriptor and pcscd write of a card and a SAM.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
command -v scriptor >/dev/null || skip "scriptor is not installed"

if [[ -z ${RHCTEST_PCSCD_FLAGS:-} ]]; then
    for flags in --apdu '--apdu --debug' '--apdu --debug --color'; do
        RHCTEST_PCSCD_FLAGS=$flags bash "$script" "$rhctest"
    done
    exit
fi
# shellcheck disable=SC2086,SC2317
pcscd() { exec pcscd $RHCTEST_PCSCD_FLAGS "$@"; }

start_reader t0
failed() { result '[.cases[] | select(.verdict == "fail") | .id[11:]] | join(" ")' "$1"; }
send() { scriptor -r 'Test reader 00 00' commands >scriptor.log 2>&1; }
printf '%s\n' '# 读卡' 00A40000023F00 00A4000002DDF100 00C0000012 00A4000002EF05 00B2050000 \
    00B20500B6 reset 00B2010003 FFCA000000 00A4000002DDF1 00A4000002DF01 00A4000002EF05 \
    00B2010000 0084000008 >commands

for protocol in t0 t1; do
    [[ $protocol == t0 ]] || swap card new
    send
    expect 0 judge scriptor.log
    holds out 'taken as the output of scriptor'
    result '.cases[] | select(.id == "model-rule-record-format") | .verdict' pass
    expect 0 run 5.4.2.2 5.4.4.2-6 "${with_sam[@]}" --out run
    expect 0 judge run/trace.log
done

# Troubles on the way, and a reader that passes no reset on.
for trouble in mute cut empty; do
    order card "$trouble" match=00B2 at=4
    "$rhctest" run 5.4.2.1 "${in_reader[@]}" --out run >out || true
    struck card 1
    order card calm
    expect 0 judge run/trace.log
done
order card keep-field
expect 0 run 5.4.2.1 "${in_reader[@]}" --out run
expect 0 judge run/trace.log
order card calm

cp pcscd.log good.log
expect 0 judge good.log
holds out 'taken as a log of pcscd'
result '.totals.pass >= 7' true
sed 's/^/Mar 03 10:00:00 lab pcscd[812]: /' good.log >journal.log
sed -E 's/^[0-9]{8} /Mar  3 10:00:00 lab pcscd: /' good.log >syslog.log
expect 0 judge journal.log
expect 0 judge syslog.log

swap card new fault=challenge-short
send
expect 1 judge scriptor.log
holds out "line $(grep -n '^> 00 84' scriptor.log | cut -d: -f1): GET CHALLENGE"
cp pcscd.log bad.log
expect 1 judge bad.log
failed answer
holds out "line $(grep -n 'APDU: 00 84' bad.log | tail -n 1 | cut -d: -f1): GET CHALLENGE"
