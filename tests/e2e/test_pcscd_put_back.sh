#!/usr/bin/env bash
# Through the real driver: whatever glitch strikes, the card ends as it began, and does not fail.
# tests/unit/test_bench_trouble.c strikes every exchange; RHCTEST_GLITCH_STRIDE=1 does so here too.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
start_reader t0
issued=$(order card memory)
stride=${RHCTEST_GLITCH_STRIDE:-67}

is_as_issued() { [[ $(order card memory) == "$issued" ]] || fail "the card has changed: $*"; }

first=0
for id in 5.4.2.2 5.4.2.4; do
    order card calm
    expect 0 run "$id" "${in_reader[@]}"
    exchanges=$(order card exchanges)
    for glitch in mute 'mute after' empty cut parity; do
        first=$((first + 7))
        for ((at = exchanges - first % stride; at > 0; at -= stride)); do
            order card calm
            # shellcheck disable=SC2086
            order card $glitch at=$at
            status=0
            "$rhctest" run "$id" "${in_reader[@]}" >out 2>err || status=$?
            ((status == 0 || status == 3)) || fail "$id gave $status with '$glitch' at $at"
            struck card 1
            is_as_issued "$id with '$glitch' at $at"
            lacks out 'may not be as it was'
        done
    done
done

# The card goes for good in the put-back of the last case, and --resume has only that left to do.
order card calm
expect 0 run 5.4.2.4 "${in_reader[@]}"
writes=$(sed '/^-- clean-up/q' rhctest-out/trace.log | grep -c '^> 04DC')
order card pull match=04DC at=$((writes + 3)) seconds=inf
expect 3 run 5.4.2.4 "${in_reader[@]}" --timeout 1
holds rhctest-out/results.json 'may not be as it was'
[[ $(order card memory) != "$issued" ]] || fail "the card was not left changed"
jq 'del(.cases[].unfinished)' rhctest-out/results.json >finished.json
mv finished.json rhctest-out/results.json
order card insert
wait_until slot_is card 'a card'
expect 3 run 5.4.2.4 "${in_reader[@]}" --timeout 1 --resume
holds rhctest-out/trace.log '== put-back'
is_as_issued "after --resume"
lacks rhctest-out/results.json 'may not be as it was'
! compgen -G 'rhctest-out/saved-card-*' >/dev/null || fail "the saved data is still there"
