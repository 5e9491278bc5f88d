#!/usr/bin/env bash
# Through pcscd and libccid: an ATR that changes, a restore, and a cut.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
# shellcheck source=smartcos.sh
source "$project/tests/e2e/smartcos.sh"
start_reader family=smartcos

expect 0 run sc-4 sc-5.1 "${in_reader[@]}" --profile rig.ini --require-all
card_is blank "${in_reader[@]}"
expect 0 run sc-1.1-1 "${in_reader[@]}" --profile rig.ini --cut 1:1
result '.cases[0].cuts[0].cuts' 1
