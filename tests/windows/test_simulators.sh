#!/usr/bin/env bash
# Simulators and rigs that are started through cmd, and sockets.
# shellcheck source=tests/windows/wine.sh
source "$(dirname "$0")/wine.sh"

mkdir '实验室 1'
cp "$built/rhctest.exe" '实验室 1/卡.exe'
cp "$built/tests/windows/troubled_card.exe" "troubled-$$.exe"
card='exec:"实验室 1\卡.exe" card --seed 1'
printf '[rig]\nrestore = in-band\ntear = in-band\ntear_recovery = in-band\n' >in-band.ini

cuts='[.cases[].cuts[]? | [.cuts, .recovery_cuts, .left_old, .left_new]] | tostring'
expect 0 run 5.4.6.5 5.4.3.3
builtin_cuts=$(jq -r "$cuts" rhctest-out/results.json)
expect 0 run 5.4.6.5 5.4.3.3 --card "$card" --profile in-band.ini --require-all
result "$cuts" "$builtin_cuts"
expect 0 run --family smartcos sc-1.1-2 sc-4 --card "$card --family smartcos" --profile in-band.ini --require-all

# A SAM starts in its profile's folder, and no command gets its PIN.
printf '[keys]\nprovider = sam\n[sam]\ntarget = exec:卡 card --sam all-keys\n' >'实验室 1/sam.ini'
printf '[rig]\nrestore = set >environment\n' >>'实验室 1/sam.ini'
RHCTEST_SAM_PIN=123456 expect 0 run 5.4.3.3-3 5.4.3.1-10 --card "$card" --profile '实验室 1\sam.ini'
holds '实验室 1/environment' WINEPREFIX
lacks '实验室 1/environment' RHCTEST_SAM_PIN

expect 2 run 5.4.3.5 --card exec:absent
holds err 'ended with status'

# The rerun of a failure is for cmd.
expect 1 run 5.4.3.7-5 --card "$card --fault read-one-past-end"
holds out '--card "exec:\"实验室 1\卡.exe\" card --seed 1 --fault read-one-past-end"'

is_gone() { ! pgrep -f "^troubled-$$" >/dev/null; }
for trouble in 'crash:crashed (signal C000001D ILLEGAL_INSTRUCTION)' 'exit:ended with status 7' 'hang:hung'; do
    rm -f mark
    expect 1 run 5.4.3.6-1 5.4.3.9-1 --card "exec:troubled-$$ ${trouble%%:*} 88" --timeout 5
    result '[.cases[].verdict] | join(" ")' 'fail pass'
    holds out "the simulator ${trouble#*:}"
    holds rhctest-out/junit.xml '断言 in handler'
    wait_until is_gone
done
rm mark
expect 0 run 5.4.3.6-1 --card "exec:troubled-$$ talk 88"

# Not even a kill leaves a hung one running.
rm mark
background run.log run 5.4.3.6-1 --card "exec:troubled-$$ hang 88" --timeout 100
wait_until test -e mark
! is_gone || fail "the simulator cannot be seen"
kill -KILL "$pid"
wait_until is_gone

serve
printf '[rig]\nrestore = echo no card in the tray& exit 4\n' >broken.ini
expect 3 run 5.4.3.2-4 --card "$card" --profile broken.ini
holds out 'ended with status 4, and printed: no card in the tray'
serve
printf '[rig]\nrestore = ping -n 600 127.0.0.1\ntimeout = 1\n' >slow.ini
expect 3 run 5.4.3.1-10 --card "$card" --profile slow.ini
holds out 'did not end within 1 s'
refuses 'Address already in use' run --card "listen:${card#tcp:}"
kill "$pid"
wait "$pid" || true
refuses 'Connection refused; start the other side first' run --card "$card"

background run.log run application commands --card listen:0 --destructive --require-all
runner=$pid
background card.log card --connect "$(port_in run.log)"
wait "$runner" || fail "the run over listen: failed: $(cat run.log)"
