#!/usr/bin/env bash
# What the 175 COS cases cost on the built-in card.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

measure run "${cos_cases[@]}"
echo "APDUs for each case, its arrangement and clean-up included:"
jq -r '.cases[] | "\(.id) \(.apdus)"' rhctest-out/results.json | xargs printf '%-12s %5d\n' | paste - - - - -
target '175 cases: APDUs' "$(jq .totals.apdus rhctest-out/results.json)" '<=' 85000
target '175 cases on builtin: seconds' "$seconds" '<' 1
target '175 cases on builtin: MB' "$megabytes" '<' 50
conclude
