#!/usr/bin/env bash
# How often each rule fails 100 streams: of a good generator, and of ones with a small bias.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
make_bits=$(dirname "$rhctest")/tests/make_bits

# count SAMPLES ONES_PER_MILLION
count() {
    local calibrated=0 nist=0 seed
    for seed in $(seq "$1"); do
        "$make_bits" "$seed$2" "$2" 12500000 | "$rhctest" randomness - >out || (($? == 1))
        ! cut -f16 rhctest-out/summary.tsv | grep -x fail >/dev/null || calibrated=$((calibrated + 1))
        ! cut -f17 rhctest-out/summary.tsv | grep -x fail >/dev/null || nist=$((nist + 1))
    done
    printf '%s%% ones: of %d samples, the calibrated rule fails %d, and the NIST rule %d\n' \
        "$(awk "BEGIN { print $2 / 10000 }")" "$1" "$calibrated" "$nist"
}

count 300 500000
for ones in 500300 500400 500500 500600 500700; do
    count 20 "$ones"
done
