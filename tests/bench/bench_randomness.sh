#!/usr/bin/env bash
# Both batteries against a bare FFTW transform, as whole runs of the program: medians of five.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
tools=$(dirname "$rhctest")/tests
"$tools/make_bits" 1 500000 125000000 >bits

gmt_costs=() costs=() gains=() growths=()
for _ in 1 2 3 4 5; do
    transform=$("$tools/bare_transform" 1000000)
    measure randomness bits --streams 300 --threads 1 --out one
    one=$seconds
    measure randomness bits --streams 300 --threads 2 --out two
    costs+=("$(calculate "$one / 300 * 1000 / $transform")")
    gains+=("$(calculate "$one / $seconds")")
    measure randomness bits --streams 300 --threads 1 --battery gmt
    gmt_costs+=("$(calculate "$seconds / 300 * 1000 / $transform")")
    echo "A stream takes $(calculate "$one / 300 * 1000") ms, and a bare transform $transform ms"
done
diff -q <(cat one/*.tsv) <(cat two/*.tsv) >out || fail "threads change the output"
target 'SP 800-22, one stream, one thread: bare transforms' "$(median "${costs[@]}")" '<=' 1.0
target 'GM/T 0005, one sample, one thread: bare transforms' "$(median "${gmt_costs[@]}")" '<=' 2.0
target 'Two threads: times as fast as one' "$(median "${gains[@]}")" '>=' 1.7

for _ in 1 2 3; do
    measure randomness bits --streams 100 --threads 1
    few=("$seconds" "$megabytes")
    measure randomness bits --threads 1
    growths+=("$(calculate "$seconds / ${few[0]}")")
done
target '1000 streams: times as long as 100' "$(median "${growths[@]}")" '<=' 11
target '100 streams, one thread: MB' "${few[1]}" '<' 40
target '1000 streams, less their p-values: MB more than 100' "$(calculate "$megabytes - ${few[1]} - 900 * 188 * 8 / 1048576")" '<' 1
expect 1 run randomness --fault random-stuck-bit
target 'A stuck bit: streams collected' "$(($(stat -c %s rhctest-out/random.bin) / 125000))" '<=' 10
conclude
