#!/usr/bin/env bash
# A full disk costs no verdict that was reached, and no data of the card.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
enter_namespaces
isolate

serve
"$rhctest" inspect --show-holder --card "$card" | sed '/^DF02/,$d' >before
mkdir disk
mount -t tmpfs -o size=400k tmpfs disk
trap 'umount -l disk; finish' EXIT
expect 3 run commands --card "$card" --out disk/run
holds err 'No space left on device'
result '.totals | .pass > 0 and .error > 0 and .fail == 0' true disk/run
[[ -z $(find disk -name '*.xml' -size 0) ]] || fail "half a file is left"

mount -o remount,size=100m disk
expect 0 run commands --card "$card" --out disk/run --resume
"$rhctest" inspect --show-holder --card "$card" | sed '/^DF02/,$d' | diff before -
