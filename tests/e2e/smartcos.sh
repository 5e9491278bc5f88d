# shellcheck shell=bash disable=SC2154
# What the SmartCOS tests share, after lib.sh or reader.sh.

sc=(--family smartcos)
export RHCTEST_ORDERS=${RHCTEST_ORDERS:-$work/orders}

# The profiles erase.ini and rig.ini. Of the four cuts of each write, that rig makes only the one
# that leaves garbage, as each takes a process.
printf '[card]\nfamily = smartcos\nerase = yes\n' >erase.ini
cat >rig.ini <<END
[card]
family = smartcos
[rig]
restore = $project/fixtures/rig.sh restore
tear = RHCTEST_TEAR_STEP=\$((4 * RHCTEST_TEAR_STEP)) $project/fixtures/rig.sh tear
tear_recovery = RHCTEST_TEAR_STEP=\$((4 * RHCTEST_TEAR_STEP)) $project/fixtures/rig.sh tear-recovery
END

# serve_blank [ARGUMENT...]: as serve.
serve_blank() { serve "${sc[@]}" --orders "$RHCTEST_ORDERS" "$@"; }

# card_is STATE OPTION...: what 'inspect' says of its life.
card_is() {
    "$rhctest" inspect "${sc[@]}" "${@:2}" >inspection
    grep -q "serial number .*: $1\$" inspection || fail "the card is not $1: $(cat inspection)"
}

# Of the last run: each case passed, and cuts landed in commands and in recoveries.
passed_whole() {
    result '.totals.pass == .totals.cases and .totals.cases > 180' true
    result '[.cases[].cuts[]? | select(.recovery_cuts > 0 and .left_old > 0 and .left_new > 0)] | length > 1' true
    result '[.family, .conclusion, .reference_card] | join(" ")' 'smartcos passes-uncertified true'
}
