#!/usr/bin/env bash
# The whole run through a private pcscd with vpcd.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
enter_namespaces
isolate

refuses 'pcscd is not running' run --card pcsc
refuses 'pcscd is not running' readers
start_pcscd
refuses 'no reader holds a card' run --card pcsc
refuses "no reader's name holds 'ACR'" run --card pcsc:ACR
refuses 'there is no card in the reader' run --card 'pcsc:00 01'

insert 0
expect 0 readers
holds out 'Virtual PCD 00 00: a card, ATR 3B8880010081866B0000101560'
holds out 'Virtual PCD 00 01: empty'

# An outside client reads the city code.
printf '%s\n' '00 A4 00 00 02 DD F1' '00 A4 00 00 02 EF 05' '00 B2 0A 04 00' |
    scriptor -r 'Virtual PCD 00 00' >out 2>err
holds out '< 39 03 21 00 00 90 00'

expect 0 run "${cos_cases[@]}" extra --card pcsc --destructive --require-all
result '.totals.pass == .totals.cases' true
result .reader 'Virtual PCD 00 00'

insert 1
refuses 'more than one reader holds a card' run --card pcsc
refuses "more than one reader's name holds 'Virtual'" run --card pcsc:Virtual
expect 0 run 5.4.2 --card 'pcsc:00 01'

# Another program holds the card.
mkfifo commands
scriptor -r 'Virtual PCD 00 01' <commands >scriptor.log 2>&1 &
started+=("$!")
exec 3>commands
card_is_in_use() { [[ $("$rhctest" readers) == *'in use'* ]]; }
wait_until card_is_in_use
refuses 'another program holds the card' run --card 'pcsc:00 01'
