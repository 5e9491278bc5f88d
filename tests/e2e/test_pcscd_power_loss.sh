#!/usr/bin/env bash
# Coming back after a cut, and after a restore, through a private pcscd.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
enter_namespaces
isolate
start_pcscd
export RHCTEST_ORDERS=$work/orders
rigged=(--card pcsc --profile "$project/fixtures/rigged-card.ini")

# Each cut takes pcscd about a second, so this rig makes only the one that leaves garbage in each write.
# shellcheck disable=SC2016
printf '[rig]\nrestore = %s restore\ntear = RHCTEST_TEAR_STEP=$((4 * RHCTEST_TEAR_STEP)) %s tear\n' \
    "$project/fixtures/rig.sh" "$project/fixtures/rig.sh" >coarse.ini
insert 0 --orders orders --fault recovery-cannot-be-cut
expect 0 run 5.4.6.1 5.4.6.6 5.4.3.3-1 5.4.3.3-2 --card pcsc --profile coarse.ini --require-all
result '[.cases[].cuts[]?.strip] | join(" ")' 'oonn--- oonn--- oonn---'

expect 1 run 5.4.6.3 "${rigged[@]}" --cut 1:13:5
result '.cases[0].cuts[0].recovery_cuts' 1
