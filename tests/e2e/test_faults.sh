#!/usr/bin/env bash
# --fault and --variant, and a part of the self-test that is quick under the sanitizers too.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

expect 0 list --faults 5.4.3.9-3
holds out 'fci-without-a5'
lacks out 'stuck-byte'
expect 1 run 5.4.3.9 --fault fci-without-a5
result '[.cases[] | select(.verdict != "pass") | .id] | join(" ")' '5.4.3.9-1 5.4.3.9-3'
holds out 'Rerun:       rhctest run 5.4.3.9-3 --fault fci-without-a5'
expect 1 run 5.4.5.5-2 --fault get-challenge-p1-one-value
result '.cases[0].sweep | [.field, (.wrong | tojson), (.right | length)] | join(" ")' 'P1 {"55":"9000"} 254'

# The faults made by rule are listed with their cases only, and a failed walk is shortened.
expect 0 list --faults
lacks out 'select-no-data-keeps-rights'
expect 0 list --faults model extra 5.4.3.4
for fault in select-no-data-keeps-rights external-authentication-lc-refusal-grants-own-right \
    rk1-df01-refills-uk1-df02 df03-ed02-spills-into-df03-ed03 \
    external-authentication-p1-refusal-ends-rights external-authentication-challenge-missing-for-rk1-df02; do
    grep -E "^$fault " out >>chosen || fail "$fault is not listed"
done
while read -r fault id; do
    expect 1 run "$id" --fault "$fault"
    [[ $id != model-* ]] || holds out ' --steps '
done < <(sed -E 's/ .*Caught by//' chosen)

# With no rig, the runner undoes what a faulty card accepted, and goes on.
serve --fault update-record-right-missing
expect 1 run 5.4.3.11 5.4.4.3-2 --card "$card"
result '[.totals.fail, .totals.error, (.troubles | length)] | join(" ")' '2 0 0'
serve --fault application-block-cla-acts-anyway
expect 1 run 5.4.5.1-1 5.4.5.2 --card "$card"
result '[.totals.fail, .totals.error, (.troubles | length)] | join(" ")' '1 0 0'

# A card that cannot unlock loses one application, and not three.
serve --fault unblock-does-nothing
expect 1 run 5.4.3.1 5.4.3.2 --card "$card"
expect 3 run 5.4.2.3 5.4.2.5 5.4.2.7 --card "$card" --saved-data keep-card
result .totals.pass 2

# A lock that a case only needs, and does not get, is an error.
expect 3 run 5.4.3.2-1 5.4.6.5 --fault block-does-nothing
result '[.cases[].verdict] | join(" ")' 'error error'

# With no restore command, nothing is sent that could lock a faulty sample for good.
serve --fault permanent-block-takes-any-mac
expect 0 run 5.4.3.1-4 5.4.4.2-7 --card "$card"
holds rhctest-out/results.json 'with P2 01, was left out'
holds rhctest-out/results.json 'IRK_DDF1 was not sent'
lacks rhctest-out/trace.log '841E0001'

# Empty cyclic files hide no fault, and the MF is never selected by an empty name.
expect 1 run 5.4.3.8-6 --variant empty-cyclic-files --fault cyclic-records-take-any-le
expect 0 run 5.4.4.2-6
lacks rhctest-out/results.json 'does not reach'

# A permanent lock may be the second thing that a card finds wrong with a command.
expect 0 run 5.4.3.1-11 5.4.3.2-4 --variant permanent-lock-checked-last --variant lock-ends-rights \
    --variant permanent-lock-refuses-all

serve --variant hex-tags --variant t0
expect 0 run 5.4.3.8 5.4.3.1-6 --card "$card"
holds rhctest-out/results.json '57 is stored as 57'

refuses 'the nearest is stuck-bit' run --fault stuk-bit
refuses 'the nearest is t0' card --listen 0 --variant T0
refuses 'change the built-in card only' run --card "$card" --fault stuck-bit

expect 0 selftest 5.4.3.9-4 5.4.3.12-9 --out proof
holds out '5.4.3.9-4    catches select-empty-refused select-empty-stays'
# shellcheck disable=SC2016
holds proof/selftest.md '| `select-empty-stays` |'
