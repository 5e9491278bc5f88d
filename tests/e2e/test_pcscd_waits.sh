#!/usr/bin/env bash
# Through the real driver: a presence poll that fails, and a reader that stays busy.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
start_reader

# The restore command returns only when a poll has failed.
cat >restore.sh <<END
"$project/fixtures/rig.sh" restore
"$test_reader" "$RHCTEST_ORDERS" card calm
"$test_reader" "$RHCTEST_ORDERS" card fail-poll
until [ "\$("$test_reader" "$RHCTEST_ORDERS" card strikes)" != 0 ]; do sleep 0.05; done
END
printf '[rig]\nrestore = sh restore.sh\n' >restore.ini
expect 0 run 5.4.3.1-10 5.4.3.3-1 "${in_reader[@]}" --profile restore.ini --require-all

# After a time-out the run waits for the reader, in whichever slot it was.
for slot in card sam; do
    order card calm
    order "$slot" busy match=00A4 at=2 seconds=3.5
    "$rhctest" run 5.4.3.8-1 5.4.3.11-1 "${with_sam[@]}" --timeout 1 >out 2>err || true
    struck "$slot" 1
    cat out err >said
    holds said 'is still busy with a command that timed out. Waiting up to 15 s'
    lacks said 'another program'
    result '[.totals.fail, .totals.skipped, .cases[-1].verdict] | join(" ")' '0 0 pass'
done
result .totals.pass 2
