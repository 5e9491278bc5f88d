#!/usr/bin/env bash
# The conclusion: each way to each value, and that the console, the JSON and the page agree on it.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=reports.sh
source "$project/tests/e2e/reports.sh"

declare -A labels=([does-not-conform]='Does not conform' [incomplete]=Incomplete
    [passes-uncertified]='Passes, uncertified' [conforms]=Conforms)
declare -A chinese=([does-not-conform]=不符合 [incomplete]=检测不完整
    [passes-uncertified]=通过，但不构成认证 [conforms]=符合)
box() { echo "//div[contains(@class, 'conclusion $1')]"; }

# concludes VALUE [GROUND]: of the last command, whose reports are in the folder again.
concludes() {
    local green=0
    [[ $1 != conforms ]] || green=1
    result .conclusion "$1" again
    holds out "Conclusion on the card: ${labels[$1]}"
    page_gives "string($(box card)/p[@class='answer'])" "${labels[$1]}"
    page_gives "count($(box 'card pass'))" $green
    page_gives "count(//div[@class='seal'])" $green
    [[ -n ${2:-} ]] || return 0
    holds out "$2"
    page_gives "contains($(box card), \"$2\")" true
}
terminal_concludes() {
    result .terminal_conclusion "$1" again
    holds out "Conclusion on the terminal: ${labels[$1]}"
    page_gives "string($(box terminal)/p[@class='answer'])" "${labels[$1]}"
}
in_chinese() {
    "$rhctest" report again --lang zh --out zh >out || true
    holds out "卡片结论：${chinese[$1]}"
    page=zh/report.html page_gives "string($(box card)/p[@class='answer'])" "${chinese[$1]}"
}

# report_on JQ_FILTER STATUS [OPTION...]: the report of a real card's whole run, changed so.
report_on() {
    edited "$1" real.json >changed.json
    expect "$2" report changed.json --out again "${@:3}"
}

expect 0 run --out again
concludes passes-uncertified 'SM4 in software'
result 'has("terminal_conclusion")' false again
in_chinese passes-uncertified
cp again/results.json whole.json
edited "$as_real" whole.json >real.json
report_on . 0
concludes conforms
in_chinese conforms

# Each thing that is not a real card with its own cipher is enough.
report_on '.real_cipher = false' 0
concludes passes-uncertified "No real card's cipher"
holds "$page" "cipher certifies nothing"
report_on '.reference_card = true' 0
concludes passes-uncertified 'reference card'
report_on '.fault = "stuck-bit"' 0
concludes passes-uncertified 'A fault was injected'
report_on 'del(.real_cipher) | .cipher = "SM1 in a real one, and SM4 in the reference SAM"' 0
concludes passes-uncertified

# What was not judged.
for id in 5.3-15 5.4.2.1 5.4.3.13-10 5.4.4.3-2 5.4.5.1-1 5.4.6.6; do
    report_on "del(.cases[] | select(.id == \"$id\"))" 0
    concludes incomplete 'not in this run: 1'
done
report_on '(.cases[] | select(.id == "5.4.2.1")).id = "5.4.2.11"' 0
concludes incomplete 'not in this run: 1'
report_on "$(with_verdict 5.4.6.1 skipped)" 0
concludes incomplete 'were skipped: 1'
in_chinese incomplete
report_on "$(with_verdict extra-write-past-end error)" 3
concludes incomplete 'could not be judged: 1'
report_on '.finished = false' 3
concludes incomplete 'did not finish'
report_on '.troubles = ["the card was not put back"]' 3
concludes incomplete 'the card was not put back'
report_on '.shard = "1/2"' 3
concludes incomplete 'shard 2/2 are missing'
report_on "$(with_verdict extra-write-past-end skipped)" 0
concludes conforms
report_on "$(with_verdict extra-write-past-end fail)" 1
concludes does-not-conform 'Extra cases that failed: 1'
in_chinese does-not-conform

# What was judged on less. merged SELECTOR OPTION...: a part is run so, and joins the rest.
merged() {
    expect 0 run "$@" --out part
    edited "$as_real" part/results.json >part.json
    edited "del(.cases[] | select(.id | IN(\$part[0].cases[].id)))" real.json \
        --slurpfile part part.json >rest.json
    expect 0 report rest.json part.json --out again
}
merged 5.3-1 --streams 99
concludes incomplete 'under 100 streams: 1'
holds "$page" 'items <b>1–18, 20–22</b>'
merged 5.3-14 --streams 10
concludes incomplete 'under 100 streams: 1'
merged 5.4.6.3 --cut 1:1
concludes incomplete 'were skipped: 1'
merged 5.4.2.1 --streams 1
concludes conforms
merged 4.2.1-16 --cycles 10
holds "$page" 'items <b>1–16, 18, 20–22</b>'
report_on '.cases[0].rows[0].fails_calibrated = true' 0
concludes incomplete 'fail the default one: 1'
by_hand() { echo "(.cases[] | select(.id == \"5.4.6.1\")).cuts[0] |= (del(.strip) | .cuts = $1)"; }
report_on "$(by_hand 2)" 0
concludes incomplete 'under 3 pulls of the card: 1'
report_on "$(by_hand 3)" 0
concludes conforms

# One part without a real cipher is enough, in either order.
merged 5.4.2.1
edited '.real_cipher = false' part.json >soft.json
for inputs in 'rest.json soft.json' 'soft.json rest.json'; do
    # shellcheck disable=SC2086
    expect 0 report $inputs --out again
    concludes passes-uncertified
done

# The reference card is known over a link, whatever it is made to be.
serve --fault random-bias
expect 0 run 5.3-5 --streams 1 --card "$card" --out again
concludes incomplete 'under 100 streams: 1'
holds "$page" 'Reference card: this run certifies nothing.'
edited 'del(.real_cipher) | .reference_card = false' again/results.json >first-release.json
expect 0 report first-release.json
result .reference_card true
expect 0 run 5.4.3.5-1 --card "$card" --profile "$project/fixtures/reference-card.ini"
result .reference_card true
printf '[keys]\nIRK_DDF1 = %032d\n' 1 >own-keys.ini
expect 0 run 5.4.3.5-1 --card "$card" --profile own-keys.ini --trust-card
result .reference_card false
for how in '--variant all' '--variant ats-in-atr' '--variant t0' '--fault atr-short'; do
    # shellcheck disable=SC2086
    serve $how
    expect 0 run 5.4.3.5-1 --card "$card" --trust-card
    result .reference_card true
done
background listen.log run 5.4.3.5-1 --card listen:0 --out listened
run=$pid
background card.log card --connect "$(port_in listen.log)"
wait "$run"
result .reference_card true listened

# And so is the reference SAM.
serve --sam all-keys
printf '[keys]\nprovider = sam\n[sam]\ntarget = %s\n' "$card" >sam.ini
serve
RHCTEST_SAM_PIN=123456 expect 0 run 5.4.2.1 --card "$card" --profile sam.ini
result '[.reference_card, .real_cipher, (.cipher | startswith("SM4"))] | join(" ")' 'true false true'

# The terminal is a product of its own.
printf 'Key,Value,Verdict\n4.2.2-1 verdict,,fail\n' >terminal.csv
report_on . 1 --measurements terminal.csv
concludes conforms
terminal_concludes does-not-conform
holds out 'The terminal failed.'
lacks out 'The sample failed.'
cp again/results.json both.json
printf 'Key,Value,Verdict\n4.2.1-2 verdict,,fail\n' >card.csv
report_on . 1 --measurements card.csv
concludes does-not-conform 'Items of table 2 that failed: 1'
terminal_concludes incomplete
all_items='.cases += [range(1; 37) | {id: "4.2.2-\(.)", suite: "lab", verdict: "pass"}]'
report_on "$all_items | $(with_verdict 5.4.2.1 fail)" 1
concludes does-not-conform
terminal_concludes conforms
report_on "$all_items | $(with_verdict 4.2.2-5 error)" 3
concludes conforms
terminal_concludes incomplete

# Side by side, one seal would stand for all.
expect 1 report real.json both.json --out again
page_gives "count(//div[@class='seal'])" 1
page_gives "string(//table[@class='overview']/tr[2]/td[3])" 'Does not conform'
expect 0 report real.json whole.json --out again
page_gives "count(//div[@class='seal'])" 0
page_gives "count(//table[@class='overview']//span[@class='badge pass'])" 1
page_gives "string(//table[@class='overview']/tr[2]/td[2])" 'Passes, uncertified'

# A case has the same square on the map, whatever else ran.
square() { echo "concat(//figure[@class='map']//*[starts-with(title, '$1')]/rect/@x, ' ', //figure[@class='map']//*[starts-with(title, '$1')]/rect/@y)"; }
expect 1 run 5.4.6.3 5.4.3.13-10 --fault update-binary-without-journal --out again
page_gives "$(square 5.4.6.3)" '29 1'
page_gives "$(square 5.4.3.13-10)" '715 15'
xmllint --html --xpath "//figure[@class='map']//title" "$page" 2>/dev/null |
    grep -oE '<title>[^ <]*' | cut -c8- | diff - <("$rhctest" list | grep -oE '^5[^ ]*') >out ||
    fail "the map's squares are not the cases of part 6"
