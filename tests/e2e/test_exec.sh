#!/usr/bin/env bash
# The exec: target and the in-band rig, and simulators that crash, hang or talk.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

printf '[rig]\nrestore = in-band\ntear = in-band\ntear_recovery = in-band\n' >in-band.ini
card="exec:'$rhctest' card --seed 1"

# The same cuts land as on the built-in card, for both families and over a socket too.
cuts='[.cases[].cuts[]? | [.cuts, .recovery_cuts, .left_old, .left_new]] | tostring'
expect 0 run 5.4.6.5 5.4.3.3
builtin_cuts=$(jq -r "$cuts" rhctest-out/results.json)
expect 0 run 5.4.6.5 5.4.3.3 --card "$card --stdio" --profile in-band.ini --require-all
result "$cuts" "$builtin_cuts"
background card.log card --listen 0
wait_until grep -q Listening card.log
expect 0 run 5.4.6.5 5.4.3.3 --card "tcp:$(sed -n 's/Listening on //p' card.log)" \
    --profile in-band.ini --require-all
result "$cuts" "$builtin_cuts"
expect 1 run 5.4.6.3 --card "$card --fault $("$rhctest" list 5.4.6.3 --faults | awk 'NR == 1 { print $1 }')" \
    --profile in-band.ini
expect 0 run --family smartcos sc-1.1-2 sc-6.7 sc-4 --card "$card --family smartcos" \
    --profile in-band.ini --require-all

# A SAM starts in its profile's folder.
mkdir lab
ln -s "$rhctest" lab/sam
printf '[keys]\nprovider = sam\n[sam]\ntarget = exec:./sam card --sam all-keys\n' >lab/sam.ini
RHCTEST_SAM_PIN=123456 expect 0 run 5.4.2.2 --card "$card" --profile lab/sam.ini --require-all

refuses 'exec: has no command' run --card 'exec: '
refuses 'a reader carries no in-band orders' run --card pcsc --profile in-band.ini
expect 2 run 5.4.3.5 --card exec:./absent
holds err 'ended with status 127'
holds err 'absent'

troubled() {
    echo "exec:python3 '$project/tests/e2e/troubled_simulator.py' $* '$rhctest' card --seed 1"
}

is_gone() {
    local pid
    for pid in $(<pids); do
        [[ ! -e /proc/$pid || $(<"/proc/$pid/stat") == *') Z '* ]] || return 1
    done
}

# One case fails, with the cause and the last output, and the next gets a new simulator.
for trouble in 'crash:crashed (signal 11 SIGSEGV)' 'exit:ended with status 7' 'hang:hung'; do
    rm -f mark
    expect 1 run 5.4.3.6-1 5.4.3.9-1 --card "$(troubled "${trouble%%:*}" 88 mark)" --timeout 3
    result '[.cases[].verdict] | join(" ")' 'fail pass'
    holds out "the simulator ${trouble#*:}"
    holds rhctest-out/junit.xml 'assertion in handler'
    wait_until is_gone
done
rm mark
expect 1 run --family smartcos sc-6.11-1 sc-6.13-1 --destructive --lang zh \
    --card "$(troubled crash 88 mark) --family smartcos"
result '[.cases[].verdict] | join(" ")' 'fail pass'
holds out '模拟器崩溃'

# A cut that kills the card fails its case, and the restore saves the next.
expect 1 run 5.4.6.3 5.4.6.5 --card "$(troubled brick D6 -)" --profile in-band.ini
result '[.cases[].verdict] | join(" ")' 'fail pass'
holds out 'after a cut at step 1: powering up'
expect 1 run --family smartcos sc-1.1-1 sc-1.1-3 --profile in-band.ini \
    --card "$(troubled brick 2A -) --family smartcos"
result '[.cases[].verdict] | join(" ")' 'fail pass'

expect 3 run 5.4.3.6-1 --card "$(troubled chatter 88 -)"
holds out "wrote 'DEBUG: in handler' to its standard output"
expect 3 run 5.4.6.5 --card "$(troubled deaf FF -)" --profile in-band.ini
holds out 'does the simulator know in-band orders?'

# Any failure shows the standard error.
expect 1 run 5.4.3.7-5 \
    --card "$(troubled talk B0 -) --fault read-one-past-end"
holds out 'assertion in handler'

# Not even a kill leaves a hung one running.
rm -f mark
background run.log run 5.4.3.6-1 --card "$(troubled hang 88 mark)" --timeout 100
wait_until test -e mark
kill -KILL "$pid"
wait_until is_gone
