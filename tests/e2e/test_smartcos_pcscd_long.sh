#!/usr/bin/env bash
# The whole run through pcscd and libccid, under T=0.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
# shellcheck source=smartcos.sh
source "$project/tests/e2e/smartcos.sh"
start_reader family=smartcos

scriptor -r 'Test reader 00 00' </dev/null >out 2>&1
holds out 'Using T=0 protocol'
expect 0 run "${in_reader[@]}" --profile rig.ini --require-all
passed_whole
card_is blank "${in_reader[@]}"
