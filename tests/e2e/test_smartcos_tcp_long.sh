#!/usr/bin/env bash
# The whole run on a served card: with a rig, and on one card alone.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=smartcos.sh
source "$project/tests/e2e/smartcos.sh"

serve_blank
expect 0 run --card "$card" --profile rig.ini --require-all
passed_whole
card_is blank --card "$card"

# With --destructive alone, all that one card can serve passes, and the plan had said what.
expect 0 run "${sc[@]}" --card "$card" --destructive --dry-run
awk '$1 == "skip" { print $2 }' out | sort >planned
expect 0 run "${sc[@]}" --card "$card" --destructive
jq -r '.cases[] | select(.verdict != "pass") | .id' rhctest-out/results.json | sort | diff planned - ||
    fail "the run skipped other cases than its plan"
result '.totals.pass > 170' true
card_is blocked --card "$card"

serve_blank --variant small-memory
expect 0 run "${sc[@]}" --card "$card" --destructive
result '.totals.pass > 60' true
holds out 'does not fit'
