#!/usr/bin/env bash
# Through the real driver: the SAM's slot stays busy for longer than the run waits for it.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
start_reader
issued=$(order card memory)

# The card's slot is held up too, and says so. Then the reader is free, and both serve again.
order sam busy match=80FA at=6 seconds=inf
background run.log run 5.4.3.11 "${with_sam[@]}" --timeout 1
wait_until grep -q "00 01' is still busy" run.log
wait_until grep -q "00 00' is still busy" run.log
order sam calm
wait "$pid" && fail "a case passed with no SAM"
holds run.log 'the reader is still busy with a command that timed out, and was given 15 s'
lacks run.log 'another program'
result '[.totals.fail, .totals.skipped, .cases[-1].verdict] | join(" ")' '0 0 pass'
[[ $(order card memory) == "$issued" ]] || fail "the card has changed"
