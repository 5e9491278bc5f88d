#!/usr/bin/env bash
# What a run on a SmartCOS card costs.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

measure run --family smartcos --require-all --exclude powerloss
target 'SmartCOS without power loss: APDUs' "$(jq .totals.apdus rhctest-out/results.json)" '<=' 60000

times=()
for _ in 1 2 3; do
    measure run --family smartcos --require-all
    times+=("$seconds")
done
echo "The whole SmartCOS run: $(jq -r '.totals | "\(.cases) cases, \(.apdus) APDUs"' rhctest-out/results.json), $megabytes MB"
target 'SmartCOS on builtin: seconds, median of 3' "$(median "${times[@]}")" '<' 2
conclude
