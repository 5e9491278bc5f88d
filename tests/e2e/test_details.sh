#!/usr/bin/env bash
# --details: the file as people fill it in, deviations, and what keeps it.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=reports.sh
source "$project/tests/e2e/reports.sh"

example=$project/examples/details.ini
shows() { page_gives "string(//section[@class='first-page']//div[dt=\"$1\"]/dd)" "$2"; }

# given SECTION LINE...: the details of d.ini.
given() { printf '%s\n' "[$1]" "${@:2}" >d.ini; }

# The blank file is taken as it is, in either language, and is never replaced.
expect 0 init --details
holds details.ini 'clause 3 demands 23 ± 3 °C'
refuses details.ini init --details
expect 0 init --details zh.ini --lang zh --family smartcos
holds zh.ini '; 委托单位'
lacks zh.ini 543
for file in details.ini zh.ini; do
    expect 0 run 5.4.2.1 --details $file --out again
    result .details null again
done
page_gives "count(//section[@class='cover in-print']//div[contains(@class, 'blank')])" 7

TZ=CST-8 expect 0 run 5.4.2.1 --details "$example" --out first
lacks out Deviation
result '.test_began | .[-6:]' +08:00 first
result '(.test_began[:19] + "Z" | fromdate) - (.started + "Z" | fromdate) | . / 3600 | round' 8 first
TZ=UTC expect 0 report first --out again
cmp first/results.json again/results.json
shows Client 'Example Health Information Centre'
holds $page 'Deviations from the method: none recorded.'
expect 0 verify again

# Dates stay in the zone of the test. A calibration holds to the end of its day there.
sample=$project/tests/samples/results-v1-details.json
expect 0 report "$sample" --out again
diff <(jq .details "$sample") <(jq .details again/results.json)
shows 'Date of test' '2026-03-01 23:50 to 2026-03-02 00:10 (UTC+08:00)'
shows 'Date of issue' '2026-03-04 (UTC+08:00)'
given equipment 'name = Meter' 'calibration_due = 2026年3月1日' '[equipment 2]' 'calibration_due = 2026/3/2'
expect 0 report "$sample" --details d.ini --out again
holds out 'Deviation: The calibration of equipment 1 (Meter) ran out on 2026-03-01; the test ended on 2026-03-02.'
page_gives "count(//span[@class='deviates'])" 1
result '.details | keys | join(" ")' equipment again

# A file of the first release has its start in UTC alone.
old=$project/tests/samples/results-v1.json
expect 0 report "$old" --out again
shows 'Date of test' "$(jq -r '.started | .[:10] + " " + .[11:16]' "$old") (UTC+00:00)"

# reads NAME TYPED STORED DEVIATIONS
reads() {
    given conditions "$1 = $2"
    expect 0 report first --details d.ini --out again
    result ".details.conditions.$1 + \" \" + .conclusion" "$3 incomplete" again
    [[ $(grep -c ^Deviation out) == "$4" ]] || fail "$1 = $2 does not give $4 deviations"
    page_gives "count(//section[@class='cover in-print']//div[@class='deviations']//li)" "$4"
}
reads temperature '２３．５℃' 23.5 0
reads temperature '20 °C ～ 26 °C' 20~26 0
reads temperature '(23.1±2.9)℃' 20.2~26 0
reads temperature 19,9 19.9 1
reads temperature 22至26.01度 22~26.01 1
holds out 'The temperature was 22 to 26.01 °C; WS/T 543.6—2017, clause 3 demands 23 ± 3 °C.'
reads humidity 40%-60%RH 40~60 0
reads humidity 39 39 1
reads humidity '50 to 61' 50~61 1
reads conditioning 24小时 24 0
reads conditioning '≥ 2 days' 48 0
reads conditioning 23.9h 23.9 1
reads conditioning 30min 0.5 1

# SmartCOS's manual demands no conditions.
expect 0 run sc-4-1 --family smartcos --details d.ini --out again
lacks out Deviation
shows Conditioning '0.5 h'

# wrong TEXT SECTION LINE...: the last line is refused.
wrong() {
    given "${@:2}"
    refuses "d.ini:$(($# - 1)): $1" run 5.4.2.1 --details d.ini --out never
    [[ ! -e never ]] || fail "a run began with bad details"
}
wrong 'unknown section [clinet]; the nearest is [client]' clinet
wrong "unknown name 'temprature' under [conditions]; the nearest is temperature" conditions 'temprature = 23'
wrong 'humidity belongs under [conditions]' sample 'humidity = 50'
wrong 'name was given in line 2; start each piece with [equipment]' equipment 'name = a' 'name = b'
for value in 235 73F 24~22 22,24 '2 3' 23% warm; do
    wrong "temperature: '$value' is no temperature" conditions "temperature = $value"
done
wrong "humidity: '0.5' is no relative humidity" conditions 'humidity = 0.5'
for value in 2026-02-29 12/20/2026 26-12-20 2026-12 2026121; do
    wrong "received: '$value' is no date" sample "received = $value"
done
wrong 'the sample cannot be received on 2126-01-01' sample 'received = 2126-01-01'
wrong 'the report cannot be issued on 2016-01-01' report 'issued = 20160101'
: >empty.ini
refuses 'empty.ini holds no details' report first --details empty.ini
jq '.details.conditions.humidity = "damp"' first/results.json >damp.json
refuses "details: humidity: 'damp'" report damp.json

# As Notepad saves it.
printf '%s\r\n' '【client】' 'name＝某市卫生信息中心' >utf8.ini
for encoding in GBK UTF-16; do
    iconv -f UTF-8 -t $encoding utf8.ini >d.ini
    expect 0 report first --details d.ini --out again
    shows Client 某市卫生信息中心
done

# --lab and --operator overrule the file. A report number cannot leave its string in the style sheet.
given report 'number = a"}</style><i>\b'
expect 0 report first --details d.ini --out again
holds $page 'a\22 \7D \3C \2F style\3E \3C i\3E \5C b";'
page_gives "count(//i)" 0
expect 0 report first --lab 'Other lab' --operator 'Operator 9' --out again
shows Laboratory 'Other lab'
shows 'Tested by' 'Operator 9'
shows Manufacturer 'Example Cards Ltd'

# Merging loses no shard's deviation, and lists no piece twice. --resume keeps all.
sed 's/^temperature.*/temperature = 28/' "$example" >warm.ini
expect 0 run 5.4.2 --shard 1/2 --details "$example" --out shard-1
expect 0 run 5.4.2 --shard 2/2 --details warm.ini --out shard-2
expect 0 report shard-1 shard-2 --out again
holds out 'Deviation: The temperature was 22 to 28 °C'
result '.details | [.report.number, (.equipment | length)] | join(" ")' 'IC-2026-0412 2' again
jq '.test_began = "2026-03-01T09:00:00+08:00"' shard-2/results.json >earlier.json
mv earlier.json shard-2/results.json
expect 0 run 5.4.2 --shard 2/2 --resume --out shard-2
holds out 'Deviation: The temperature was 28 °C'
result .test_began 2026-03-01T09:00:00+08:00 shard-2

# Side by side, a deviation names its sample.
expect 0 run 5.4.2.1 --details warm.ini --build b --out second
expect 0 report first second --out again
page_gives "substring(//section[@class='cover in-print']//div[@class='deviations']//li, 1, 25)" \
    'Sample 2: The temperature'
