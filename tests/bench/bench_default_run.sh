#!/usr/bin/env bash
# What 'rhctest run' with no arguments costs, its reports included.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

times=()
for _ in 1 2 3; do
    measure run --require-all
    times+=("$seconds")
done
echo "The default run: $(jq .totals.cases rhctest-out/results.json) cases, $megabytes MB, $(nproc) cores"
target 'default run on builtin: seconds, median of 3' "$(median "${times[@]}")" '<' 5
conclude
