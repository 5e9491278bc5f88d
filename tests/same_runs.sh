#!/usr/bin/env bash
# same_runs.sh PROGRAM COMMAND...: seeded runs of two builds give the same results, byte for byte.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/e2e/lib.sh"
other=("${@:2}")

findings='[.conclusion, .readings, .notes, .cautions, (.cases[] | del(.seconds, .card_seconds, .rerun))]'

# same STATUS ARGUMENT...
same() {
    local status=0 file
    rm -rf ours theirs
    expect "$1" run "${@:2}" --out ours
    "${other[@]}" run "${@:2}" --out theirs >out 2>err || status=$?
    ((status == $1)) || fail "run ${*:2} ended with $status, not $1"
    for file in ours/trace.log ours/*.tsv ours/random.bin; do
        [[ ! -e $file ]] || cmp "$file" "theirs/${file#ours/}" || fail "run ${*:2} wrote another $file"
    done
    diff <(jq "$findings" ours/results.json) <(jq "$findings" theirs/results.json) >out ||
        fail "run ${*:2} has other findings"
    echo "The same: run ${*:2}: $(jq -c .totals theirs/results.json)"
}

same 0 --require-all
same 0 --family smartcos --require-all
same 0 --variant all --seed 7 --exclude randomness
same 0 --family smartcos --variant all --seed 7
same 0 gmt --streams 20
same 1 5.4.3.7 model --fault read-one-past-end --lang zh
