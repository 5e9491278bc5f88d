#!/usr/bin/env bash
# A run that breaks off leaves the card's data safe, and goes on with --resume.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

cases=(5.4.2.1 5.4.3.11-1 5.4.3.11-2)

# The holder's records. Cyclic files are left out: a record that was added there stays.
card_data() { "$rhctest" inspect --show-holder --card "$card" | sed '/^DF02/,$d'; }

# Leaves the run waiting for the answer to a write, with test data on the card.
run_until_half_written() {
    rm -rf rhctest-out
    rogue stop DC 12
    card_pid=$pid
    card_data >before
    background run.log run "${cases[@]}" --card "$card" --timeout 60
    wait_until is_stopped "$card_pid"
}

crash() {
    run_until_half_written
    kill -KILL "$pid"
    wait "$pid" 2>/dev/null || true
    kill -CONT "$card_pid"
    ! card_data | cmp -s - before || fail "the crash left no test data on the card"
}

is_as_before() { card_data | diff before - || fail "the card is not as it was"; }

run_until_half_written
kill -INT "$pid"
kill -CONT "$card_pid"
status=0
wait "$pid" || status=$?
((status == 3)) || fail "Ctrl-C gave $status"
is_as_before
has_all_reports
result '.cases[2].unfinished' true
expect 0 run "${cases[@]}" --card "$card" --resume --require-all

crash
result '[.finished, .cases[0].verdict, .cases[1].verdict] | join(" ")' 'false pass error'
expect 3 report rhctest-out --out again
saved=$(echo rhctest-out/saved-card-*.json)
! is_linux || [[ $(stat -c %a "$saved") == 600 ]] || fail "others can read the saved data"
cp "$saved" copy
refuses '--saved-data put-back' run 5.4.2.1 --card "$card" </dev/null
cmp "$saved" copy
refuses 'another selection' run 5.4.2.1 --card "$card" --resume
refuses 'another seed' run "${cases[@]}" --card "$card" --resume --seed 1
expect 0 run "${cases[@]}" --card "$card" --resume --require-all
is_as_before
[[ ! -e $saved ]] || fail "the saved data outlasts its use"

crash
expect 0 run 5.4.2.1 --card "$card" --saved-data put-back
is_as_before

crash
cp "$saved" copy
expect 0 run 5.4.2.1 --card "$card" --saved-data keep-card
cmp copy "$saved".*

serve --variant other-serial
refuses 'another card' run 5.4.2.1 --card "$card" --resume

# The data that the first release saved still goes back onto its card.
rm -r rhctest-out
serve
card_data >before
mkdir rhctest-out
cp "$project/tests/samples/saved-card-v1.json" "$saved"
expect 0 run 5.4.2.1 --card "$card" --saved-data put-back
card_data >after
holds after 'Kept by version 1'
