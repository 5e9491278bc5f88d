#!/usr/bin/env bash
# The speed of the walks on the built-in card, and their memory as they go on.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

measure run model --walks 1
one=$megabytes
measure run model --walks 200
steps=$(jq '[.cases[].notes[] | capture("^200 walks of (?<n>[0-9]+) steps").n | tonumber] | add' \
    rhctest-out/results.json)
echo "200 walks of each route: $steps steps in $seconds s, $megabytes MB"
target 'walks on builtin: steps a second' "$(calculate "$steps / $seconds" | cut -d. -f1)" '>=' 100000
target 'walks: memory of 200 over one' "$(calculate "$megabytes / $one")" '<=' 1.05
conclude
