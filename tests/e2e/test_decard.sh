#!/usr/bin/env bash
# The bridge to Decard's readers, against a stand-in for their library.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

PATH=$(dirname "$rhctest"):$PATH
ln -s "$(dirname "$rhctest")/tests/libdecard_stand_in.so" libdcrf32.so
export LD_LIBRARY_PATH=$work RHCTEST_SAM_PIN=123456
bridge=exec:rhctest-decard

expect 2 inspect --card $bridge --timeout 1
holds err 'holds no card'
serve
export DECARD_00=${card##*:}
serve --sam all-keys
export DECARD_0D=${card##*:}

# with_sam OPTION: the profile of a SAM in the same reader.
with_sam() {
    printf '[keys]\nprovider = sam\n[sam]\ntarget = %s --slot sam1 %s\n' $bridge "$1" >sam.ini
}
with_sam ''
expect 0 run application 5.4.3.3 5.4.3.5 extra --card $bridge --profile sam.ini
result '[.totals.pass > 14, .atr] | join(" ")' 'true 3B8880010081866B0000101560'
for form in bare crc; do
    DECARD_ATS=$form expect 0 inspect --card $bridge
    holds out 3B8880010081866B0000101560
done

# A library that admits one process at a time.
DECARD_EXCLUSIVE=1 expect 2 run 5.4.2.2 --card $bridge --profile sam.ini
holds err --take-turns
with_sam --take-turns
DECARD_EXCLUSIVE=1 expect 0 run 5.4.2.2 --card "$bridge --take-turns" --profile sam.ini --require-all

# The troubles of reader and library are not the card's.
DECARD_CRASH=88 expect 3 run 5.4.3.6-1 5.4.3.9-1 --card $bridge
result '[.cases[].verdict] | join(" ")' 'error pass'
DECARD_KEEPS_FIELD=1 expect 3 run 5.4.4.1 extra --card $bridge
result '[.cases[].message | strings | select(test("reader.*rhctest-decard"))] | length > 0' true
DECARD_REFUSES=008437 expect 0 run 5.4.5.5-2 --card $bridge
result '.cases[0].verdict' skipped
holds out 'not deliverable'

# A card that is away is waited for.
touch pulled
(sleep 0.5 && rm pulled) &
expect 0 inspect --card $bridge

serve --fault read-one-past-end
DECARD_00=${card##*:} expect 1 run 5.4.3.7-5 --card $bridge
serve --family smartcos
DECARD_0C=${card##*:} expect 0 run --family smartcos sc-6.11 --destructive \
    --card "$bridge --slot contact"

expect 2 inspect --card "$bridge --library ./absent.so"
holds err 'absent.so'
expect 2 inspect --card "$bridge --library libm.so.6"
holds err 'lacks dc_init'
expect 2 inspect --card "$bridge --port 101"
holds err 'port 101'
expect 2 inspect --card "$bridge --slot sam5"
holds err "'--slot sam5' is no option"
rhctest-decard --help | grep -q sam4 || fail "the bridge has no help"
