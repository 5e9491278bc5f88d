#!/usr/bin/env bash
# A lab's bench through a private pcscd: one card, a SAM, and cards that misbehave.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
enter_namespaces
isolate
start_pcscd

take_out() {
    kill -KILL "$pid"
    wait "$pid" 2>/dev/null || true
    wait_until reader_is_empty
}
reader_is_empty() { ! reader_holds_card 0; }

insert 1 --sam all-keys
insert 0 --variant t0
expect 0 init rhctest.ini
holds rhctest.ini 'Virtual PCD 00 00'
expect 0 run 5.4.2.1 --card 'pcsc:00 00' --profile rhctest.ini

printf '[keys]\nprovider = sam\n[sam]\ntarget = pcsc:00 01\n' >sam.ini
RHCTEST_SAM_PIN=123456 expect 0 run --exclude powerloss --exclude randomness \
    --card 'pcsc:00 00' --profile sam.ini --destructive --require-all
result '.totals.pass == .totals.cases' true
take_out

rogue die B2 1 0
expect 3 run 5.4.3.8 --card 'pcsc:00 00' --timeout 1
holds out 'not run: the card is gone'
has_all_reports
wait_until reader_is_empty

rogue keep-field A4 1 0
expect 3 run 5.4.4.2-6 --card 'pcsc:00 00'
holds out 'Virtual PCD 00 00'
result .totals.error 1
