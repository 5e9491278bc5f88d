#!/usr/bin/env bash
# The whole run through the real driver, with card and SAM in one reader, under T=1 and under T=0.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
start_reader

# Of the four cuts of each write, this rig makes only the one that leaves garbage.
# shellcheck disable=SC2016
sed -E 's/^(tear[a-z_]* = )/\1RHCTEST_TEAR_STEP=$((4 * RHCTEST_TEAR_STEP)) /' sam-and-rig.ini >coarse.ini

# passes_under PROTOCOL
passes_under() {
    for slot in 0 1; do
        scriptor -r "Test reader 00 0$slot" </dev/null >out 2>&1
        holds out "Using $1 protocol"
    done
    expect 0 run "${in_reader[@]}" --profile coarse.ini --streams 1
    # A single stream may have too few cycles for the two tests of random excursions.
    result '[.cases[] | select(.verdict != "pass") | .id] - ["5.3-14", "5.3-15"] | length' 0
    result '.totals.pass >= 196' true
    result '[.cases[].cuts[]? | .cuts > 0 and .recovery_cuts > 0] | length > 0 and all' true
}

swap sam atr 3B8801544553542053414DE0 # offers T=1 alone
passes_under T=1

order sam calm
swap sam new
swap card new t0
passes_under T=0
