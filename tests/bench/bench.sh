#!/usr/bin/env bash
# bench.sh BUILD [NAME...]: runs the benchmarks bench_NAME.sh, or all. Ends with 1 if a target is missed.
set -uo pipefail
here=$(dirname "$0")
build=$1
shift
status=0
for script in "$here"/bench_*.sh; do
    name=${script##*/bench_}
    (($# == 0)) || [[ " $* " == *" ${name%.sh} "* ]] || continue
    bash "$script" "$build/rhctest"
    code=$?
    ((code == 0 || code == 77)) || status=1
done
exit "$status"
