#!/usr/bin/env bash
# How often each rule fails a good generator, and 100 streams of ones with a small bias.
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

# false_alarms KEY ARGUMENT...: on the key stream of AES-128-CTR.
false_alarms() {
    "$(dirname "$rhctest")/tests/false_alarms" "${@:2}" < <(
        openssl enc -aes-128-ctr -K "$(printf %032d "$1")" -iv "$(printf %032d 0)" </dev/zero 2>/dev/null)
}

false_alarms 1 nist 1000000 60000 1 3 12 54 100
false_alarms 2 gmt 1000000 100000 1 20 50 100 1000
false_alarms 3 gmt 20000 1000000 1 20 50 100 1000
for ones in 500300 500400 500500 500600 500700; do
    count 20 "$ones"
done
