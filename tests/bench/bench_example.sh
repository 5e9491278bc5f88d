#!/usr/bin/env bash
# The example card OS over exec:. Power loss against a bare replay of its frames, and all of 5.4.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
tools=$(dirname "$rhctest")/tests
ln -s "$tools/card_os" card-os
gate=(--profile "$project/examples/profiles/in-band.ini" --require-all)
core=$(taskset -cp $$ | grep -o '[0-9]*$')

# The card's challenges are the same in each run, so a replay makes it do the same work.
taskset -c "$core" "$rhctest" run powerloss --card 'exec:tee frames | ./card-os | tee answers' \
    "${gate[@]}" >out 2>err || fail "the frames could not be recorded"
./card-os <frames | cmp -s - answers || fail "a replay gets other answers"
grep -q 'cut is armed .* of the recovery' rhctest-out/trace.log || fail "no recovery was cut"

# Sets $ratio, the median of five.
compare_with_replay() {
    local ratios=() bare
    for _ in 1 2 3 4 5; do
        measure run powerloss --card exec:./card-os "${gate[@]}"
        bare=$("$tools/bare_frames" frames ./card-os)
        echo "$(jq .totals.apdus rhctest-out/results.json) APDUs of power loss: $seconds s, and $bare s bare"
        ratios+=("$(calculate "$seconds / $bare")")
    done
    ratio=$(median "${ratios[@]}")
}

compare_with_replay
target 'Power loss over exec:, in bare replays' "$ratio" '<=' 2

times=()
for _ in 1 2 3; do
    measure run 5.4 --card exec:./card-os "${gate[@]}"
    times+=("$seconds")
done
target "All of 5.4 over exec:, $(jq .totals.apdus rhctest-out/results.json) APDUs: seconds" \
    "$(median "${times[@]}")" '<' 10

# With no core to wake, the bare figure is at its least.
taskset -cp "$core" $$ >/dev/null
compare_with_replay
echo "Power loss on one core, in bare replays: $ratio"
conclude
