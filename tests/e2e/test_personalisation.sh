#!/usr/bin/env bash
# The command line of 'rhctest personalisation'. The unit test of that name checks the contents.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

expect 0 personalisation
holds out 'Wrote test_card.json, for the card factor 0081866B00001015'
holds out 'for the reference card'
[[ $(jq -r '"\(.format) \(.format_version)"' test_card.json) == 'rhctest-personalisation 1' ]] ||
    fail "the JSON names no format"
expect 0 personalisation - --lang zh
cmp out test_card.json || fail "standard output differs from the file"

expect 0 personalisation --format c --card-factor '0x99 99 00 01 00 00 00 0a'
lacks out 'reference card'
expect 0 personalisation CARD.H --card-factor 999900010000000A
cmp test_card.h CARD.H || fail "the extension does not give the format"
expect 0 personalisation card.inc --card-factor 999900010000000A --format c
cmp test_card.h card.inc || fail "--format does not give the format"
holds test_card.h 'public, and for tests only'
holds test_card.json 'public, and for tests only'
! LC_ALL=C grep -q '[^ -~]' test_card.h || fail "the header is not ASCII"
printf '#include "test_card.h"\n#include "test_card.h"\n' >use.c
cc -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -c use.c 2>err || fail "it is no clean C99"

echo mine >mine.h
refuses 'mine.h is there already' personalisation mine.h
holds mine.h mine
refuses 'card.txt tells no format' personalisation card.txt
refuses '--card-factor has 4 hex digits; write 16' personalisation new.h --card-factor 0102
refuses 'not whole bytes in hex' personalisation new.h --card-factor 99990001000000GG
refuses 'give one file' personalisation new.h new.json
refuses 'profile' personalisation new.h --profile "$project/examples/profiles/in-band.ini"
refuses 'tested blank' personalisation new.h --family smartcos
refuses '空白卡' personalisation new.h --family smartcos --lang zh
[[ ! -e new.h && ! -e card.txt ]] || fail "a refusal left a file"
