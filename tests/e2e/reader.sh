# shellcheck shell=bash
# The real pcscd and libccid, with the reader of tests/reader. Source it in the place of lib.sh:
#
#   start_reader t0                        the reference card, with these variants, and the SAM
#   order card mute match=008437 always
#   expect 1 run 5.4.5.5 "${in_reader[@]}" or "${with_sam[@]}", or "${with_sam_and_rig[@]}"
#
# order card|sam TROUBLE [OPTION...]
#   mute         no answer, until a reset; with seconds=S, none to a reset either for so long
#   empty        success with no bytes, and then mute
#   cut          the command runs; success with half of its answer, and then mute
#   pull         mute, and gone for seconds=S (0.6; inf is until 'insert')
#   parity       the command runs, and its answer has a parity error; under T=1 libccid mends that
#   refuse       the reader rejects the command, and the card stays alive; but under T=1 libccid
#                then sends nothing more until a reset, so that it looks like mute
#   busy         the command runs, and its answer takes seconds=S, which holds up both slots
#   forget       the card is reset right before the command, and nobody is told
# It strikes once, at the next APDU, and but for that the command does not run. The options:
#   match=HEX    only APDUs that begin so; a dot is any digit      longer=N   only longer ones
#   at=N         from the Nth of those on, counted from now        times=N, always
#   after        the command takes effect first
#
# order card|sam VERB
#   calm         ends all that was ordered, 'atr' too, and zeroes the two counts
#   exchanges    prints the count of APDUs                strikes    and of troubles that struck
#   memory       prints a digest of the card's files, locks and counters
#   new [VARIANT...] [fault=NAME] [family=NAME]    another card; for the SAM, new [read-keys]
#   atr HEX      gives this ATR from the next reset on; for another protocol, use swap
#   remove, insert, fail-poll (the next presence poll), keep-field (resets reach no card)
#
# reader.log has each APDU, answer, reset and trouble, such as "sam > 00A40000023F00".
# shellcheck source=lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

test_reader=$(dirname "$rhctest")/tests/reader/test_reader
export RHCTEST_ORDERS=$work/reader RHCTEST_SAM_PIN=123456
in_reader=(--card 'pcsc:Test reader 00 00')
# shellcheck disable=SC2034
with_sam=("${in_reader[@]}" --profile "$work/sam.ini")
# shellcheck disable=SC2034
with_sam_and_rig=("${in_reader[@]}" --profile "$work/sam-and-rig.ini")

order() { "$test_reader" "$RHCTEST_ORDERS" "$@" || fail "the reader did not take: $*"; }

# slot_is card|sam 'a card'|empty
slot_is() {
    local number=0
    [[ $1 == card ]] || number=1
    [[ $("$rhctest" readers 2>&1) == *"Test reader 00 0$number: $2"* ]]
}

# swap card|sam VERB...: takes it out, gives the order, and puts it back, all as pcscd watches.
swap() {
    order "$1" remove
    wait_until slot_is "$1" empty
    order "$@"
    order "$1" insert
    wait_until slot_is "$1" 'a card'
}

# struck card|sam COUNT: so many troubles have struck, or the test has tested nothing.
struck() {
    local count
    count=$(order "$1" strikes)
    ((count == $2)) || fail "$count troubles struck the $1, not $2"
}

write_profiles() {
    local rig=$project/fixtures/rig.sh
    printf '[keys]\nprovider = sam\n[sam]\ntarget = pcsc:Test reader 00 01\n' >sam.ini
    printf '[rig]\nrestore = %s restore\ntear = %s tear\ntear_recovery = %s tear-recovery\n' \
        "$rig" "$rig" "$rig" | cat sam.ini - >sam-and-rig.ini
}

# start_reader [WORD...], as for 'new': call it first, as it starts the script anew in namespaces.
start_reader() {
    local driver
    enter_namespaces
    isolate
    driver=$(find /usr/lib -name libccidtwin.so -print -quit)
    [[ -n $driver ]] || skip "libccid is not installed"
    mkdir "$RHCTEST_ORDERS"
    "$test_reader" "$RHCTEST_ORDERS" >reader.log &
    started+=("$!")
    wait_until test -e "$RHCTEST_ORDERS/line"
    order card new "$@"
    write_profiles
    start_pcscd_with 'FRIENDLYNAME "Test reader"' \
        "DEVICENAME $(readlink "$RHCTEST_ORDERS/line"):SEC1210" "LIBPATH $driver"
    wait_until slot_is card 'a card'
    wait_until slot_is sam 'a card'
}
