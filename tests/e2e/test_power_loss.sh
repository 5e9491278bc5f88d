#!/usr/bin/env bash
# Cuts from outside, over tcp: and listen:, by a rig and by an operator; endurance; --repeat-for.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
export RHCTEST_ORDERS=$work/orders
rigged=(--profile "$project/fixtures/rigged-card.ini")

# The rig finds the same as the built-in one.
expect 0 run 5.4.6.1 5.4.6.4 --out builtin
serve --orders orders
expect 0 run 5.4.6.1 5.4.6.4 5.4.3.3-1 --card "$card" "${rigged[@]}" --require-all
cuts='[.cases[].cuts[]? | [.cuts, .recovery_cuts, .left_old, .left_new, .strip]] | tojson'
result "$cuts" "$(jq -r "$cuts" builtin/results.json)"
result '.cases[1].cuts[0].strip' 'oooonooonnnnnnnn---'

background run.log run 5.4.6.5 --card listen:0 "${rigged[@]}" --require-all
runner=$pid
background card.log card --connect "$(port_in run.log)" --orders orders
wait "$runner" || fail "the run over listen: failed: $(cat run.log)"
kill "$pid"

# Nothing passes without a cut.
expect 0 run powerloss --card "$card"
result '.cases | map(.verdict) | unique | join(" ")' skipped
holds out 'no rig cuts the power'
printf '[rig]\ntear = true\n' >idle.ini
expect 0 run 5.4.6.3 --card "$card" --profile idle.ini
result '.cases[0] | .verdict + ": " + .message' 'skipped: no cut landed inside UPDATE BINARY in plain; the rig must cut sooner'

# Rigs that go wrong.
printf '[rig]\nsteps = 9\ntear = RHCTEST_TEAR_STEP=1 %s tear\n' "$project/fixtures/rig.sh" >endless.ini
expect 3 run 5.4.6.3 5.4.6.5 --card "$card" --profile endless.ini
result .totals.error 2
holds out 'the rig still cut at step 9 of tear'
# shellcheck disable=SC2016
printf '[rig]\ntear = echo "relay $RHCTEST_TEAR_STEP is stuck" >&2; false\n' >broken.ini
expect 3 run 5.4.6.2 --card "$card" --profile broken.ini
holds out 'the tear command ended with status 1, and printed: relay 1 is stuck'
expect 0 run 5.4.2.3 5.4.2.5 --card "$card"

# A failure names its cut, and the command that it gives repeats that cut alone.
serve --orders orders --fault recovery-cannot-be-cut
expect 1 run 5.4.6.3 --card "$card" "${rigged[@]}"
holds out 'after a cut at step 13 and another at step 5 of the recovery'
read -ra rerun < <(jq -r '.cases[0].rerun' rhctest-out/results.json)
expect 1 "${rerun[@]:1}"
result '.cases[0].cuts[0].cuts' 1 rhctest-rerun/5.4.6.3
expect 0 run 5.4.6.3 --cut 1:13:5
result '.cases[0].verdict' skipped
refuses '--cut takes FORM:STEP' run --cut 7

# An operator, who pulls the card whenever asked. Some pulls fall between two writes.
printf '[rig]\ntear = manual\npulls = 2\n' >manual.ini
operate() {
    "$rhctest" run "$@" --profile manual.ini | while IFS= read -r line; do
        echo "$line"
        [[ $line != '>>> Pull'* ]] || touch pull
        [[ $line != '>>> Put'* ]] || rm -f pull
    done >out
}
(while sleep 0.01; do [[ ! -e pull ]] || RHCTEST_TEAR_STEP=3 "$project/fixtures/rig.sh" tear; done) &
started+=("$!")
serve --orders orders
operate 5.4.6.3 --card "$card"
result '.cases[0] | [.verdict, .cuts[].cuts] | join(" ")' 'pass 2 2'
serve --orders orders --fault update-binary-without-journal
operate 5.4.6.3 --card "$card" && fail "a torn write passed"
holds out 'after the card was pulled'
rm -f pull
serve
expect 0 run 5.4.6.3 5.4.6.5 --card "$card" --profile manual.ini --timeout 1
result .totals.skipped 2
holds out 'nobody pulled the card'

expect 0 run endurance --cycles 50
result '.cases[1] | .verdict + ": " + .message' 'skipped: 50 cycles passed, short of the required 100000; leave out --cycles to run them all'
expect 0 run endurance --card "$card"
holds out 'destructive: it wears the card out'
expect 1 run 4.2.1-16 --fault wears-out-by-writes
holds out 'in cycle 60000: READ BINARY'
(($(wc -c <rhctest-out/trace.log) < 400000)) || fail "the trace of an endurance case grows"

expect 0 run 5.4.3.5 5.4.3.3-1 --repeat-for 0.3s --card "$card" --destructive
result '.rounds > 1 and .totals.pass == 4' true
expect 1 run 4.2.1-15 5.4.3.5-1 --repeat-for 0.1s --fault challenge-constant --cycles 5
result '.cases[0].notes | map(select(test("round"))) | length' 0
refuses '--repeat-for takes a time' run --repeat-for 2
