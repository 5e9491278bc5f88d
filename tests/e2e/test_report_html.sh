#!/usr/bin/env bash
# What report.html holds, in both languages, and the Chinese console.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=reports.sh
source "$project/tests/e2e/reports.sh"

concludes() { page_gives "string((//p[@class='answer'])[${2:-1}])" "$1"; }

# report_on JQ_FILTER STATUS [OPTION...]: the report of the whole run, changed so.
report_on() {
    edited "$1" whole/results.json >changed.json
    expect "$2" report changed.json --out again "${@:3}"
}

expect 0 run --streams 4 --out whole
holds whole/report.html "Reference card: this run certifies nothing."
holds whole/report.html "$(sha256sum whole/trace.log | cut -d' ' -f1)"
report_on "$as_real | $as_full" 0
concludes Conforms
lacks $page "certifies nothing"
holds $page "table 2 (card): items <b>1–16, 18, 20–22</b>"
holds $page "table 3 (terminal): items <b>1–36</b>"
page_gives "count(//tr[@class='has-pass'])" "$(jq '.cases | length' whole/results.json)"
page_gives "count(//figure[@class='cuts'])" "$(jq '[.cases[].cuts[]?] | length' whole/results.json)"
page_gives "count(//figure[@class='statistics'])" 15
page_gives "count(//script | //link | //@src | //@href[not(starts-with(., '#'))])" 0

# A failure that the baseline knows is still one.
echo "5.4.2.1 mended in the next mask" >baseline.txt
report_on "$(with_verdict 5.4.2.1 fail)" 0 --baseline baseline.txt
concludes "Does not conform"
holds $page "mended in the next mask"

# The operator's rows are marked, and count as tested only when they are filled in.
"$rhctest" worksheet - | sed '/^4.2.1-1 width/s/,,mm/,86.00,mm/' >sheet.csv
report_on . 1 --measurements sheet.csv
concludes "Does not conform"
page_gives "string(//article//span[@class='tag'])" "entered by the operator"
holds $page "items <b>2–18, 20–22</b>"

# A failed sweep shows its one wrong value where it belongs: row 0, column C.
expect 1 run 5.4.5.8 --fault read-record-p2-one-value --out sweep
expect 1 report sweep --out again
holds $page "with P2 0C"
page_gives "string(//dd[@class='expected'])" "6A86 (wrong P1 or P2)"
page_gives "count(//figure[@class='sweep']//tspan)" 1
page_gives "string(//text[.='0x']/following-sibling::text[1]/tspan[@x = //text[.='xC']/@x])" 9000

# Samples stand side by side, each with its own conclusion.
expect 1 report whole sweep --out again
concludes Incomplete 1
concludes "Does not conform" 2
page_gives "concat(//tr[td='5.4.5.8-3']/td[3], //tr[td='5.4.5.8-3']/td[4])" PassFail
page_gives "string(//tr[td='5.3-1']/td[4])" "not run"
page_gives "count(//a[not(substring(@href, 2) = //@id)])" 0

# Text stays text, wherever it stands.
markup=$'</style></title><i x=\'"&amp;%s%n\e[2J'
# shellcheck disable=SC2016
edited '(.cases[] |= . + {verdict: "fail", message: "", title: $m})
    | .cases[0] += {known_failure: $m, other_failure: $m, replaced_errors: [$m]} | .build = $m
    | walk(if type == "object" then with_entries(if (.value | type) == "string" and
        (.key | IN("format", "family", "verdict") | not) then .value += $m else . end) else . end)
    | .notes = [$m] | .readings = [$m] | .troubles = [$m] | .evidence = [$m] | .inputs = [$m]' \
    sweep/results.json --arg m "$markup" >marked.json
for inputs in marked.json "marked.json whole"; do
    for language in en zh; do
        # shellcheck disable=SC2086
        expect 1 report $inputs --lang $language --out again
        page_gives "count(//i)" 0
        lacks $page "<i x"
        lacks $page $'\e'
        lacks out $'\e'
        holds $page '&amp;amp;%s%n\x1B[2J'
    done
done
if is_linux; then
    expect 0 run 5.4.2.1 --operator $'a\xFFb' --out again
    holds $page 'a\xFFb'
fi

# Under 2 MB when every case fails with all that it can show, for one sample and for twelve.
expect 1 run 5.4.5.8-3 --fault read-record-p2-wrong-status --out worst
for sample in $(seq 12); do
    # shellcheck disable=SC2016
    edited '.sample = $name | .card = $name
        | .cases[] |= . + ($worst[0].cases[0] | {verdict, message, step, expected, got, exchanges})
        | (.cases[] | select(.suite == "params")).sweep = $worst[0].cases[0].sweep' \
        whole/results.json --arg name "$sample" --slurpfile worst worst/results.json >"failed-$sample.json"
done
expect 1 report failed-1.json --lang zh --out again
page_gives "count(//article)" "$(jq '.cases | length' whole/results.json)"
(($(wc -c <$page) < 2000000)) || fail "the report of one sample is too large"
expect 1 report failed-*.json --lang zh --out again
page_gives "count(//p[@class='answer'])" 12
(($(wc -c <$page) < 2000000)) || fail "the report of twelve samples is too large"

# The first locale variable that is set decides, and --lang overrules it.
LC_ALL='' LC_MESSAGES='' LANG=zh_CN.UTF-8 expect 1 run 5.4.5.8 --fault read-record-p2-one-value
holds out "6A86（参数 P1 或 P2 不正确）"
holds out "被测对象是参考卡：本次运行不构成任何认证。"
holds rhctest-out/report.html "不符合"
holds rhctest-out/junit.xml "Expected:    6A86 (wrong P1 or P2)"
result '.cases[2].expected' "6A86 (wrong P1 or P2)"
LC_ALL=C LANG=zh_CN.UTF-8 expect 0 run 5.4.2.1
holds out "The sample passed"
env LC_ALL= LC_MESSAGES=zh_CN LANG=C "$rhctest" run 5.4.2.1 >out
holds out "样品通过了所选的全部用例"
env LC_ALL=zh_CN "$rhctest" run 5.4.2.1 --lang en >out
holds out "The sample passed"
