#!/usr/bin/env bash
# Whole runs over tcp: and listen:, and the restore command.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

serve
expect 0 run "${cos_cases[@]}" extra --card "$card"
result '[.totals.skipped, .totals.fail, .totals.error, .reference_card] | join(" ")' '16 0 0 true'
holds out 'The run is incomplete'
expect 3 run 5.4.3.3 --card "$card" --require-all

# A restore command that fails is quoted, and no further case destroys.
printf '[rig]\nrestore = echo no card in the tray; exit 4\n' >broken.ini
expect 3 run 5.4.3.2-4 5.4.3.3-1 --card "$card" --profile broken.ini
holds out 'ended with status 4, and printed: no card in the tray'
result '.cases[1].message' 'not run: it is destructive, and the restore command has failed'
printf '[rig]\nrestore = sleep 60\ntimeout = 1\n' >slow.ini
expect 3 run 5.4.3.1-10 --card "$card" --profile slow.ini
holds out 'did not end within 1 s'

# One that starts the simulator anew, in the profile's folder. It also mends the card as it is now.
mkdir rig
echo "$pid" >rig/pid
cat >rig/restart.sh <<END
kill \$(cat pid)
while grep -qs 'State:.[^Z]' /proc/\$(cat pid)/status; do sleep 0.01; done
'$rhctest' card --listen ${card#tcp:} &
echo \$! >pid
END
printf '[rig]\nrestore = sh restart.sh\n' >rig/profile.ini
status=0
"$rhctest" run "${cos_cases[@]}" --card "$card" --profile rig/profile.ini --require-all >out || status=$?
started+=("$(cat rig/pid)")
((status == 0)) || fail "the run with a restore command ended with $status"
result .totals.pass 175

background run.log run "${cos_cases[@]}" extra --card listen:0 --destructive --require-all
runner=$pid
background card.log card --connect "$(port_in run.log)"
wait "$runner" || fail "the run over listen: failed: $(cat run.log)"
result '.totals.pass == .totals.cases' true

serve
kill "$pid"
wait "$pid" || true
refuses 'Connection refused; start the other side first' run --card "$card"
