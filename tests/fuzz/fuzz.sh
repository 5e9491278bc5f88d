#!/usr/bin/env bash
# fuzz.sh BUILD [SECONDS] [TARGET...]: runs libFuzzer on each target, or on all. Ends with 1 on a finding.
set -euo pipefail
targets_folder=$(realpath "$(dirname "$0")/targets")
cd "$1/tests/fuzz"
shift
seconds=60
if [[ ${1:-} =~ ^[1-9][0-9]*$ ]]; then
    seconds=$1
    shift
fi
targets=("$@")
(($#)) || mapfile -t targets < <(basename -s .c "$targets_folder"/*.c)

# The corpus stays, so each run goes on from the last.
for target in "${targets[@]}"; do
    ./properties "$target" "corpus/$target"
done
status=0
for target in "${targets[@]}"; do
    if RHCTEST_FUZZ_TARGET=$target ./fuzzer -max_total_time="$seconds" -timeout=60 -max_len=20000 \
        -artifact_prefix="$PWD/$target-" "corpus/$target" 2>"$target.log"; then
        awk -v name="$target" '$2 == "DONE" {
            printf "%-13s %9d inputs %6d edges, no finding\n", name, substr($1, 2), $4 }' "$target.log"
    else
        grep -v '^#[0-9]' "$target.log" | tail -n 60
        echo "$target: a finding. To see it again: RHCTEST_FUZZ_TARGET=$target $PWD/fuzzer FILE"
        status=1
    fi
done
exit "$status"
