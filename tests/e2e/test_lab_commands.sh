#!/usr/bin/env bash
# The commands round a run: init, inspect, script and --dry-run.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

expect 0 init profile.ini
expect 0 run 5.4.2.1 --profile profile.ini
refuses 'profile.ini' init profile.ini

# A dry run needs no card, and writes nothing.
rm -r rhctest-out
expect 0 run --dry-run --card listen:0 --destructive
holds out 'DESTRUCTIVE, it uses the card up'
holds out ' at 10 ms each'
[[ $(grep DESTRUCTIVE out | tail -n 1) == *5.4.3.3-2* && ! -e rhctest-out ]] || fail "the plan is wrong"
expect 0 run --dry-run --card listen:0
lacks out DESTRUCTIVE

expect 0 inspect
holds out '序列号 Serial: 00001015'
holds out '姓名 Name: ****'
expect 0 inspect --show-holder
lacks out '****'
expect 0 inspect --lang zh
holds out '姓名：****'
lacks out ': '

cat >read.apdu <<'END'
# The city code
reset
00 A4 00 00 02 DD F1 = 9000
00A4000002EF05 = 9000
00 B2 0A 04 00 = 39 03 21 xx xx 90 00
00 84 00 00 08
END
expect 0 script read.apdu
result '[.totals.pass, .totals.skipped] | join(" ")' '3 1'
has_all_reports
expect 3 script read.apdu --require-all
sed -i 's/DD F1/DD F9/' read.apdu
expect 1 script read.apdu
result '[.cases[0].got[0:4], .totals.pass] | join(" ")' '6A82 0'
printf '%s\n' 00A4000002DDF9 0084000008 >bare.apdu
expect 0 script bare.apdu
expect 1 script bare.apdu --expect-9000
result '[.cases[0].got[0:4], .cases[1].apdus] | join(" ")' '6A82 0'
printf '%s\n' '00A4000002DDF1 9000' '/send 0084000008' '00A4000002DDF9 SW=6A82' >bare.apdu
expect 0 script bare.apdu --expect-9000
result .totals.pass 3
echo '00 A4 0' >>read.apdu
refuses 'read.apdu:7' script read.apdu

# The limits of the terminal's times are the profile's.
expect 0 run 4.2.2-5 4.2.2-6
result '[.cases[] | .verdict + (.message | test("least .*median .*most") | tostring)] | unique[]' skippedtrue
printf '[limits]\nread_ms = 60000\nwrite_ms = 60000\n' >limits.ini
expect 0 run 4.2.2-5 4.2.2-6 --profile limits.ini --require-all

serve --variant empty-cyclic-files
expect 0 run 5.4.3.11-1 5.4.3.11-2 5.4.2 --card "$card"
holds out 'no command removes a record'

# As a restore command, a script gets the card and a folder of its own.
printf 'reset\n00 A4 00 00 02 DD F1 = 9000\n' >issue.apdu
is_linux && program=$rhctest || program=Z:${rhctest%/under-wine/*}/rhctest.exe
printf '[rig]\nrestore = "%s" script issue.apdu --card %s\n' "$program" "$card" >rig.ini
expect 0 run 5.4.3.1-10 --card "$card" --profile rig.ini
result .totals.pass 1 rhctest-script

# Selectors reach the worksheet's rows.
expect 0 worksheet sheet.csv
expect 0 run 4.2.1-2 4.2.1-3 --exclude 4.2.1-3 --measurements sheet.csv
result '[.cases[] | .id, .verdict, .rerun] | join(" ")' '4.2.1-2 skipped rhctest run 4.2.1-2 --measurements sheet.csv --out rhctest-rerun/4.2.1-2'
expect 0 run 5.4.2.1 --exclude 4.2.2 --measurements sheet.csv
result '[.cases[].id[0:5]] | unique | join(" ")' '4.2.1 5.4.2'

for command in init worksheet; do
    ! "$rhctest" $command - >/dev/full 2>err || fail "$command overlooks a full disk"
    holds err 'cannot write all'
done
