#!/usr/bin/env bash
# All that works on several threads. It is the one test of the build with TSan.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

quietly() {
    expect 0 "$@"
    [[ ! -s err ]] || fail "$* wrote to standard error"
}

quietly run randomness --streams 3 --out awaited
quietly run randomness --streams 6 --collect-all --out collected
for threads in 1 3; do
    quietly randomness collected/random.bin --threads $threads --out threads-$threads
done
cmp threads-1/pvalues.tsv threads-3/pvalues.tsv || fail "the threads changed the result"
quietly selftest 5.4.3.5
quietly selftest --family smartcos sc-6.11
