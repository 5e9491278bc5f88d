#!/usr/bin/env bash
# A card that breaks the link gives an error or a failure, and a full report.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

nothing_passes_after_the_first() {
    result '[.cases[].verdict] | .[0] == "pass" and (.[1:] | all(. == "error" or . == "fail"))' true
    has_all_reports
}

# The habit starts with the second case, at its INTERNAL AUTHENTICATION.
cases=(5.4.3.5-2 5.4.3.6 5.4.3.7-2 5.4.3.8 --timeout 1)
for habit in one-byte huge always-61 always-6c die stop; do
    rogue "$habit" 88 1
    status=0
    "$rhctest" run "${cases[@]}" --card "$card" >out 2>err || status=$?
    ((status == 1 || status == 3)) || fail "a card with the habit $habit gave $status"
    nothing_passes_after_the_first
    rm -r rhctest-out
    [[ $habit != die ]] || holds out 'not run: the card is gone'
done
