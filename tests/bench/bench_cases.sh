#!/usr/bin/env bash
# What a default run without 5.3 and 5.4.6 costs on the built-in card.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

measure run --exclude randomness --exclude powerloss
echo "APDUs for each case, its arrangement and clean-up included:"
jq -r '.cases[] | "\(.id) \(.apdus)"' rhctest-out/results.json | xargs printf '%-28s %5d\n' | paste - - -
target 'default run without 5.3 and 5.4.6: APDUs' "$(jq .totals.apdus rhctest-out/results.json)" '<=' 120000
measure run "${cos_cases[@]}"
target '175 cases on builtin: seconds' "$seconds" '<' 1
target '175 cases on builtin: MB' "$megabytes" '<' 50
conclude
