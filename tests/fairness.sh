#!/usr/bin/env bash
# fairness.sh RHCTEST [SEEDS [MIXTURES]]: no legal card may fail a walk. Each variant, none, and so
# many random mixtures of them pass the model suite on each seed, and on as many walks in one run.
set -euo pipefail
rhctest=$1
seeds=${2:-100}
mixtures=${3:-10}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mapfile -t variants < <("$rhctest" list --variants | cut -d' ' -f1)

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
    "$rhctest" run model --require-all --out "$folder" "$@" >/dev/null ||
        echo "rhctest run model $*"
    rm -rf "$folder"
}

export -f walk
export rhctest scratch
runs >"$scratch/runs"
xargs -P "$(nproc)" -L 1 bash -c 'walk "$@"' walk <"$scratch/runs" | tee "$scratch/unfair"
echo "$(wc -l <"$scratch/unfair") of $(wc -l <"$scratch/runs") runs did not pass"
[[ ! -s $scratch/unfair ]]
