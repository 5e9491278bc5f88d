#!/usr/bin/env bash
# Through the real driver: a card that hangs, a field that stays on, and ATRs that a reader makes.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
start_reader
issued=$(order card memory)

# The sweep names the value, and goes on.
order card mute match=008437 always
expect 1 run 5.4.5.5-2 5.4.5.5-3 "${in_reader[@]}"
struck card 2
result '[.cases[].verdict] | join(" ")' 'fail pass'
result '.cases[0].sweep | "\(.wrong) \(.right | length)"' '{"37":"FFFF"} 254'
holds out 'with P1 37'

# Once is the bench's doing.
order card calm
order card mute match=008437
expect 0 run 5.4.5.5-2 "${in_reader[@]}" --require-all
struck card 1

# A write is not sent again.
order card calm
order card mute match=04DC0137 always
expect 3 run 5.4.5.11-3 "${in_reader[@]}"
struck card 1
result '.cases[0].verdict' error
holds out 'with P2 37'
[[ $(order card memory) == "$issued" ]] || fail "the card has changed"

order card calm
order card keep-field
expect 3 run 5.4.3.4-1 5.4.3.4-2 5.4.3.7-3 5.4.4.2-6 "${in_reader[@]}"
result '[.cases[].verdict] | join(" ")' 'pass error pass error'
holds out "the reader 'Test reader 00 00' keeps the field on"

order card calm
order card atr 3B8E800112787781020081866B000010159081
expect 0 run 5.4.2.1 extra-historical-bytes "${in_reader[@]}" --require-all
result '.card' 0081866B00001015

order card atr 3B8880011C2D9411F7718500BE
expect 0 run extra-historical-bytes "${in_reader[@]}"
result '.cases[0].verdict' skipped
expect 3 inspect "${in_reader[@]}"
holds out 'type B'
lacks out 'Chip maker'
printf '[card]\ncard_factor = 0081866B00001015\n' >type-b.ini
expect 0 run 5.4.2.1 "${in_reader[@]}" --profile type-b.ini --require-all
