#!/usr/bin/env bash
# Keys in a SAM.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

serve --sam all-keys
printf '[keys]\nprovider = sam\n[sam]\ntarget = %s\n' "$card" >sam.ini
serve --sam read-keys
printf '[keys]\nprovider = sam\n[sam]\ntarget = %s\n' "$card" >reading.ini
serve

refuses RHCTEST_SAM_PIN run 5.4.2 --card "$card" --profile sam.ini </dev/null

# Each attempt costs one try, and no more.
RHCTEST_SAM_PIN=654321 refuses '2 tries' run 5.4.2 --card "$card" --profile sam.ini
RHCTEST_SAM_PIN=654321 refuses '1 tr' run 5.4.2 --card "$card" --profile sam.ini

export RHCTEST_SAM_PIN=123456
expect 0 run 5.4.2 5.4.3.4-1 --card "$card" --profile sam.ini --require-all
result .keys "the SAM's"
result .cipher 'SM4 in the reference SAM, in the place of SM1'

expect 0 run 5.4.3.8-1 5.4.3.11-1 --card "$card" --profile reading.ini
result '.cases[1] | .verdict + " " + (.message | test("UK1_DDF1") | tostring)' 'skipped true'

if is_linux; then
    cat sam.ini - >rig.ini <<<$'[rig]\nrestore = env >environment'
    expect 0 run 5.4.3.3-3 5.4.3.1-10 --card "$card" --profile rig.ini
    lacks environment RHCTEST_SAM_PIN
fi
