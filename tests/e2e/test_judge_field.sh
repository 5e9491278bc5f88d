#!/usr/bin/env bash
# The model against four physical cards, whose log is not part of the project.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

log=${RHCTEST_FIELD_LOGS:-$project/../shared/field}/real-cards.log
[[ -f $log ]] || skip "the log of the physical cards is not here; RHCTEST_FIELD_LOGS names its folder"
expect 1 judge "$log"
result '[.cases[] | select(.verdict == "fail") | .id] | join(" ")' model-rule-fci
holds out 'an FCI with the template A5'
holds out 'The rule is broken 18 times'
holds out 'Exchanges that were judged: 5189.'
