#!/usr/bin/env bash
# Through the real driver: a command that the reader refuses, and a card that is lost.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
start_reader t0
issued=$(order card memory)
printf '00A40000023F00\n0084000008\n' >two.apdu

# says TEXT TROUBLE...: what becomes of a script's GET CHALLENGE with this trouble.
says() {
    order card calm
    order card "${@:2}" match=0084
    expect 3 script two.apdu "${in_reader[@]}"
    struck card 1
    cat out err >said
    holds said "$1"
}

for trouble in refuse parity; do
    says 'PC/SC reports 80100016' "$trouble"
    lacks said 'went mute'
    [[ $(tail -n 4 reader.log) == *'card > 00C0000000'* ]] || fail "the card was not asked"
done
for trouble in mute 'mute after' empty cut; do
    # shellcheck disable=SC2086
    says 'the card went mute' $trouble
done

# What the reader will not send is skipped, and is not held against the card.
order card calm
order card refuse match=008437 always
expect 0 run 5.4.5.5-2 "${in_reader[@]}"
result '.cases[0] | .verdict + " " + (.message | test("not deliverable") | tostring)' 'skipped true'
holds rhctest-out/trace.log 'asks whether the card is alive'

# A card that hangs there is not the reader's fault.
order card calm
order card mute match=008437 always
"$rhctest" run 5.4.5.5-2 "${in_reader[@]}" >out 2>err && fail "a card that hangs passed"
holds out 'P1 37'
lacks out 'not deliverable'
[[ $(order card memory) == "$issued" ]] || fail "the card has changed"
