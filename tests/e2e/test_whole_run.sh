#!/usr/bin/env bash
# The default run from an empty folder.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

expect 0 run --require-all
result '[.cases[] | select(.verdict == "pass" and (.id | startswith("5.")))] | length' 196
[[ ! -s err ]] || fail "the run wrote to standard error"
