#!/usr/bin/env bash
# --walks and --steps, and the line that repeats a failed walk.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

# The Rerun line alone fails again, though the fault needs one byte, or a choice of the card's.
repeats() {
    expect 1 run "$1" --fault "$2"
    read -ra rerun < <(sed -n 's/^ *Rerun: *rhctest //p' out)
    [[ ${rerun[*]} == *--steps*"$3"* ]] || fail "$2 was not shortened to steps with '$3'"
    expect 1 "${rerun[@]}"
}
repeats model-pairs-open update-record-mac-skips-last-byte +seal:4
repeats model-mac-counters df01-clears-mac-errors-of-df02 unblock

expect 0 run model-orders --walks 3
result '.cases[0].notes | map(select(startswith("3 walks of "))) | length' 1
expect 0 run model-orders --steps 'df:DDF1, auth:RK1_DDF1+seal:8,ef:EF06,read-record:1'
result '.cases[0].verdict' skipped

for steps in '' df:DF09 df:MF,,reset reset+seal block+seal:5 block+used:1 read-binary:-1 power:1; do
    refuses 'is no step of a walk' run model-orders --steps "$steps"
done
refuses '--walks' run model-orders --walks 0
