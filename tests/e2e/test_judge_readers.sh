#!/usr/bin/env bash
# rhctest judge keeps two cards apart in one log of pcscd, with a driver that names no slot.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
enter_namespaces
isolate
# shellcheck disable=SC2317
pcscd() { exec pcscd --apdu --debug "$@"; }
start_pcscd
insert 0
insert 1 --variant untidy-data --variant hex-tags

background first.log run 5.4.2.1 5.4.2.2 --card 'pcsc:00 00' --out first
expect 0 run 5.4.2.1 5.4.2.2 --card 'pcsc:00 01' --out second
wait "$pid"
expect 0 run 5.4.2.1 --card 'pcsc:00 00' --out first
cp pcscd.log both.log
expect 0 judge both.log
result '.cases[] | select(.id == "model-rule-contents") | .verdict' pass
