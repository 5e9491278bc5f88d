#!/usr/bin/env bash
# The PC/SC link, against a stand-in for WinSCard.
# shellcheck source=tests/windows/wine.sh
source "$(dirname "$0")/wine.sh"
# shellcheck source=tests/windows/rig.sh
source "$project/tests/windows/rig.sh"

cp "$built/rhctest.exe" .
cp "$built/tests/windows/libwinscard_stand_in.dll" winscard.dll
printf '#!/bin/sh\nexec wine %s/rhctest.exe "$@"\n' "$work" >with-stand-in
chmod +x with-stand-in
rhctest=$work/with-stand-in
export WINEDLLOVERRIDES="$WINEDLLOVERRIDES;winscard=n" RHCTEST_SAM_PIN=123456 RHCTEST_ORDERS=orders
in_reader=(--card pcsc:读卡器)
card_data() { "$rhctest" inspect --show-holder "${in_reader[@]}" | sed '/^DF02/,$d'; }

# With no reader, Windows does not run the service.
refuses 'Windows has no reader' readers
refuses 'Windows 没有发现读卡器' run --card pcsc --lang zh

serve_natively --sam all-keys
export WINSCARD_SAM=$port
expect 0 readers
holds out '德卡 Contactless 读卡器 0: empty'
refuses 'there is no card in the reader' inspect "${in_reader[@]}"
serve_natively --orders orders
export WINSCARD_CARD=$port
refuses 'more than one reader holds a card' inspect --card pcsc
expect 0 init sam.ini
holds sam.ini '--card "pcsc:德卡 Contactless 读卡器 0"'
holds sam.ini 'target = pcsc:德卡 SAM Slot 0'
holds sam.ini 'restore = .\fresh-card.cmd'

# Card and SAM, with a rig through cmd. A cut takes the card's handle away.
{ printf '[keys]\nprovider = sam\n[sam]\ntarget = pcsc:SAM\n' && print_rig; } >rig.ini
expect 0 run application commands security extra 5.4.6.5 "${in_reader[@]}" --profile rig.ini --require-all
result '[.cases[].cuts[]? | .cuts > 0 and .recovery_cuts > 0] | length > 0 and all' true

WINSCARD_PROBED=3 expect 0 inspect "${in_reader[@]}"
WINSCARD_PROBED=60 refuses 'Certificate Propagation' inspect "${in_reader[@]}"
WINSCARD_REFUSES=008437 expect 0 run 5.4.5.5-2 "${in_reader[@]}"
holds out 'not deliverable'

# The bench's trouble in the middle of writing is never the card's fault, and the card is put back.
card_data >before
while IFS=: read -r trouble words; do
    WINSCARD_TROUBLE="$trouble DC 12" expect 3 run 5.4.3.11-1 5.4.3.9-1 "${in_reader[@]}" --timeout 1
    result '[.cases[].verdict] | sort | join(" ")' 'error pass'
    holds out "$words"
    card_data | diff before - || fail "the card is not as it was after a $trouble"
done <<END
hang:no answer within 1 s
glitch:PC/SC reports 0000001F
reset:Card was reset
unplug:the service Smart Card has stopped
END

# Under T=0 the driver takes no command with both Lc and Le.
serve_natively --variant t0
WINSCARD_CARD=$port expect 0 run application commands "${in_reader[@]}" --destructive --require-all
serve_natively --family smartcos
WINSCARD_CARD=$port expect 0 run --family smartcos sc-6.22 sc-5.1 "${in_reader[@]}" --destructive --require-all
