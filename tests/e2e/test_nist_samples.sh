#!/usr/bin/env bash
# All 188 p-values of NIST's five samples against STS 2.1.2. The files are NIST's, and not held here.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
samples=${RHCTEST_SHARED:-$project/../shared}/randomness
[[ -d $samples ]] || skip "NIST's samples are not in $samples"

for kernels in best portable; do
    for name in e pi sqrt2 sqrt3 sha1; do
        RHCTEST_KERNELS=$kernels expect 0 randomness "$samples/$name.bin"
        cut -f2- rhctest-out/pvalues.tsv | diff "$samples/$name.tsv" - >out || fail "$name differs"
    done
done
result '.cases[13].verdict' skipped

expect 0 randomness "$samples/pi.bin" --constants exact
holds rhctest-out/pvalues.tsv $'OverlappingTemplate\t-\t0.260718'
holds rhctest-out/pvalues.tsv $'LinearComplexity\t-\t0.246801'

expect 0 randomness "$samples/e.bin" --battery gmt
cut -f2- rhctest-out/pvalues.tsv | diff "$samples/gmt0005-e.tsv" - >out || fail "e differs under GM/T 0005"
