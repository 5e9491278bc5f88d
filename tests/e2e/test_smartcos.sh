#!/usr/bin/env bash
# The commands and reports, for the SmartCOS family.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=smartcos.sh
source "$project/tests/e2e/smartcos.sh"

# names_no_health_card FILE...
names_no_health_card() {
    ! grep -nE 'WS/T|[Hh]ealth|part [0-9]|table [23]|\bSAM\b|[Rr]andomness|健康卡|第 [0-9] 部分|表 [23]' "$@" ||
        fail "that is of the health card"
}

expect 0 run "${sc[@]}" --require-all --out whole
cp out console
cp -r whole rhctest-out
passed_whole
for file in console whole/report.html whole/junit.xml; do holds $file 'No physical card and no log'; done
expect 0 report whole --out zh --lang zh
holds zh/report.html '未见过该版本的实物卡'
names_no_health_card console out whole/{report.html,junit.xml,results.json} zh/report.html

expect 0 list "${sc[@]}"
[[ $(cut -d' ' -f1 out) == "$(jq -r '.cases[].id' whole/results.json)" ]] || fail "the list is not the run"
expect 0 list --markdown
holds out 5.4.3.5-1
holds out sc-6.9-1
for language in en zh; do
    expect 0 init $language.ini "${sc[@]}" --lang $language
    expect 0 run sc-6.9 --profile $language.ini --dry-run --card pcsc --destructive --lang $language
    names_no_health_card $language.ini out
    holds $language.ini 'erase = no'
done

# A failure is told in the family's words, known to a baseline, and found by diff.
faulty=(run sc-6.9-1 "${sc[@]}" --fault challenge-constant)
expect 1 "${faulty[@]}" --out faulty
expect 0 "${faulty[@]}" --baseline faulty/results.json
expect 1 diff whole faulty
holds out 'Newly failing (1)'
printf 'B0 28 01 01 00 = 9000\nB0 28 00 01 00\n' >two.apdu
expect 1 script two.apdu "${sc[@]}" --keep-going --out script
result '[.cases[].title] | join(", ")' 'INITIALIZE FOR PURCHASE, INITIALIZE FOR LOAD' script

# A failed walk is shortened, and its Rerun line fails again.
expect 1 run model-mixture "${sc[@]}" --walks 10 --fault cyclic-overwrites-newest
read -ra rerun < <(sed -n 's/^ *Rerun: *rhctest //p' out)
[[ ${rerun[*]} == *--steps* ]] || fail "the walk was not shortened"
expect 1 "${rerun[@]}"

# Shards of one card merge, though it was blank for the first and not for the second.
serve_blank
some=(run sc-6.9 sc-6.11 --card "$card")
expect 0 "${some[@]}" "${sc[@]}" --destructive --shard 1/2 --out first
expect 0 "${some[@]}" --profile erase.ini --shard 2/2 --out second
[[ $(jq .atr first/results.json) != "$(jq .atr second/results.json)" ]] || fail "the ATR has not changed"
expect 0 report first second --require-all
result .totals.pass "$("$rhctest" list sc-6.9 sc-6.11 "${sc[@]}" | wc -l)"

# A run that is killed leaves an issued card, and --resume goes on with it.
cat >dying.ini <<END
[card]
family = smartcos
[rig]
restore = if rm die 2>/dev/null; then kill -KILL \$(cat pid); else $project/fixtures/rig.sh restore; fi
END
touch die
(echo $BASHPID >pid && exec "$rhctest" "${some[@]}" --profile dying.ini >out 2>err) 2>/dev/null || true
result .finished false
card_is personalised --card "$card"
expect 0 "${some[@]}" --profile dying.ini --resume --require-all
card_is blank --card "$card"

expect 0 run 5.4.3.5-1 --out health
refuses "keep each family's apart" report whole health --out mixed
refuses "keep each family's apart" diff health whole
refuses "keep each family's apart" run sc-6.9 "${sc[@]}" --baseline health/results.json
refuses 'another card family' run 5.4.3.5-1 --resume --out whole
refuses 'one for --family smartcos' run sc-6.9
refuses "'rhctest list --family smartcos'" run sc-99 "${sc[@]}"
refuses 'use for --streams' run "${sc[@]}" --streams 2
refuses 'use for --cycles' run "${sc[@]}" --cycles 2
refuses 'no worksheet' run "${sc[@]}" --measurements sheet.csv
refuses 'can be judged' judge whole/trace.log "${sc[@]}"
refuses 'logs cannot be judged' judge whole/trace.log
while IFS='|' read -r section line words; do
    printf '[%s]\n%s\n' "$section" "$line" >wrong.ini
    refuses "$words" run "${sc[@]}" --profile wrong.ini
done <<'END'
sam|target = builtin|does not apply
limits|read_ms = 1|does not apply
key-ids|TRANSPORT = 01|does not apply
key-levels|default = 0|does not apply
card|card_factor = 00|no card factor
card|erase = perhaps|neither yes nor no
keys|TRANSPORT.02 = 1122334455667788|unknown name
END
printf '[card]\nerase = 是\n' >wrong.ini
refuses 'no command erases' run --profile wrong.ini
