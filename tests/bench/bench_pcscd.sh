#!/usr/bin/env bash
# A run through pcscd against a bare SCardTransmit loop of as many commands: the median of three.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
enter_namespaces
isolate
start_pcscd
insert 0

ratios=()
for _ in 1 2 3; do
    measure run "${cos_cases[@]}" --card pcsc
    apdus=$(jq .totals.apdus rhctest-out/results.json)
    bare=$("$(dirname "$rhctest")/tests/bare_transmit" 'Virtual PCD 00 00' "$apdus")
    echo "$apdus APDUs through pcscd: $seconds s, and $bare s in a bare loop"
    ratios+=("$(calculate "$seconds / $bare")")
done
target 'A run through pcscd, in bare loops' "$(median "${ratios[@]}")" '<=' 1.25
conclude
