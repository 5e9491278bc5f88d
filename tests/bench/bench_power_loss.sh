#!/usr/bin/env bash
# The six power-loss cases, and that endurance takes no more memory or trace for more cycles.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

measure run powerloss
target 'Power loss on builtin: seconds' "$seconds" '<' 1

measure run endurance
usual=("$megabytes" "$(wc -c <rhctest-out/trace.log)")
measure run endurance --cycles 1000000
target 'Endurance, ten times the cycles: times the memory' "$(calculate "$megabytes / ${usual[0]}")" '<=' 1.05
target 'Endurance, ten times the cycles: times the trace' "$(calculate "$(wc -c <rhctest-out/trace.log) / ${usual[1]}")" '<=' 1.01
conclude
