#!/usr/bin/env bash
# A SmartCOS card is written to only with leave, and only if it is blank.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=smartcos.sh
source "$project/tests/e2e/smartcos.sh"

sent() { grep -c "^> $1" rhctest-out/trace.log || true; }
only_selected() { (($(sent '') == $(sent '00\(A4\|C0\)'))) || fail "more than SELECT went to $1"; }

serve_blank
expect 0 run sc-6.9 sc-4 sc-8 "${sc[@]}" --card "$card"
only_selected "a card that was not given up"
result '.totals.pass + .totals.fail + .totals.error' 0
holds out 'give --destructive, erase = yes under [card], or a restore command'

# Erasing leaves the card blank, and nothing is done that it cannot undo.
expect 0 run sc-6.11 sc-6.7 sc-4 --card "$card" --profile erase.ini
result '[.cases[] | select(.clause == "sc-6.11") | .verdict] | unique | join(" ")' pass
result '[.cases[] | select(.clause == "sc-6.7") | .verdict] | unique | join(" ")' skipped
(($(sent 800E) > 0 && $(sent ..16) == 0)) || fail "the card was not erased, or put at risk"
card_is blank --card "$card"

# One card serves several cases, and is then no use to another run.
expect 0 run sc-6.11 sc-6.9-1 "${sc[@]}" --card "$card" --destructive --require-all
(($(sent 80E00000) == 1 && $(sent 800E) == 0)) || fail "the card did not get one MF alone"
card_is personalised --card "$card"
expect 3 run sc-6.11 "${sc[@]}" --card "$card" --destructive
holds out 'the card is not blank'
only_selected "a card that is not blank"

# A wrong code is not tried on an issued card twice, either.
printf '[keys]\nTRANSPORT = 1122334455667788\n' >code.ini
for profile in erase rig; do cat $profile.ini code.ini >wrong-$profile.ini; done
expect 3 run sc-6.11 sc-8 --card "$card" --profile wrong-erase.ini
(($(sent '80\(E00000\|0E\)') == 1)) || fail "a wrong code did not go once to erase the card"

for profile in code wrong-erase wrong-rig; do
    serve_blank
    expect 3 run sc-6.1 sc-6.11 sc-8-1 "${sc[@]}" --card "$card" --profile $profile.ini --destructive
    (($(sent '80\(E00000\|0E\)') == 1)) || fail "a wrong code did not go once, with $profile.ini"
    holds out 'TRANSPORT under [keys]'
    result .totals.fail 0
    ! grep -rqE 11223344 out rhctest-out || fail "a file holds the transport code"
    ! LC_ALL=C grep -qaP '\x11\x22\x33\x44' rhctest-out/trace.pcapng || fail "the capture holds the code"
done

serve
expect 3 run sc-6.11 sc-4 sc-8 --card "$card" --profile erase.ini --destructive
holds out 'not that of a blank SmartCOS card'
only_selected "a health card"

troubled() { echo "exec:python3 '$project/tests/e2e/troubled_simulator.py' $* '$rhctest' card ${sc[*]}"; }

# Whatever status refuses the code, it may have cost a try.
expect 1 run sc-6.1-1 sc-6.11 --card "$(troubled vague FF -)" --profile wrong-erase.ini
(($(sent '80\(E00000\|0E\)') == 1)) || fail "a wrong code went again after 6300"

# A card that has taken the first one's place is neither erased nor written to.
for leave in '--profile erase.ini' --destructive; do
    rm -f mark
    # shellcheck disable=SC2086
    expect 3 run sc-6.11 "${sc[@]}" --card "$(troubled swap 88 mark)" $leave
    holds out 'another card has taken the place'
    other=$(grep -o '3B6D[0-9A-F]*' rhctest-out/trace.log | tail -n 1)
    ! sed -n "/$other/,\$p" rhctest-out/trace.log | grep -q '^> ' || fail "the other card got a command"
done

# With no rig, the cases that take a card of their own still find what one card can show.
while read -r id fault; do
    for leave in '--profile erase.ini' ''; do
        # shellcheck disable=SC2086
        expect 1 run "$id" "${sc[@]}" --card "exec:'$rhctest' card ${sc[*]} --fault $fault" --destructive $leave
    done
done <<END
sc-6.1-8 transport-tries-refilled-by-reset
sc-4-5 update-binary-right-missing-on-atr-file
END
expect 3 run sc-6.1-8 --card "exec:'$rhctest' card ${sc[*]}" --profile wrong-erase.ini --destructive
