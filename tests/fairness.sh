#!/usr/bin/env bash
# fairness.sh RHCTEST [SEEDS [MIXTURES [FAMILY [SELECTOR]]]]: no legal card may fail a walk. Each
# variant, none, and so many random mixtures of them pass the model suite, or the selector's cases,
# on each seed, and on as many walks in one run.
set -euo pipefail
rhctest=$1
seeds=${2:-100}
mixtures=${3:-10}
family=${4:-health}
selector=${5:-model}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mapfile -t variants < <("$rhctest" list --variants --family "$family" | cut -d' ' -f1)

# A line of options for each card. The mixtures are the same each time.
cards() {
    local mixture variant
    echo "--card builtin"
    printf -- '--variant %s\n' "${variants[@]}"
    RANDOM=543
    for ((mixture = 0; mixture < mixtures; mixture++)); do
        for variant in "${variants[@]}"; do
            [[ $variant == all ]] || ((RANDOM % 2)) || printf -- '--variant %s ' "$variant"
        done
        echo "--card builtin"
    done
}

runs() {
    local card seed
    while read -r card; do
        for ((seed = 1; seed <= seeds; seed++)); do
            echo "$card --seed $seed"
        done
        ((seeds == 1)) || echo "$card --walks $seeds"
    done < <(cards)
}

# walk OPTION...: prints the command if the card does not pass.
walk() {
    local folder=$scratch/$$
    "$rhctest" run "$selector" --require-all --out "$folder" "$@" --family "$family" >/dev/null ||
        echo "rhctest run $selector $* --family $family"
    rm -rf "$folder"
}

export -f walk
export rhctest scratch family selector
runs >"$scratch/runs"
xargs -P "$(nproc)" -L 1 bash -c 'walk "$@"' walk <"$scratch/runs" | tee "$scratch/unfair"
echo "$(wc -l <"$scratch/unfair") of $(wc -l <"$scratch/runs") runs did not pass"
[[ ! -s $scratch/unfair ]]
