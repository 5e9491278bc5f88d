#!/usr/bin/env bash
# Shards, baselines, reports made again, and differences.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=reports.sh
source "$project/tests/e2e/reports.sh"

cases=(application 5.4.3.5 5.4.3.6 5.4.3.9 security)
fault=$("$rhctest" list 5.4.3.5-3 --faults | awk 'NR == 1 { print $1 }')
verdicts() { jq -c '[.cases[] | [.id, .verdict, .step]], (.readings | sort), .troubles, .shard' "$1/results.json"; }

expect 0 run "${cases[@]}" --out good --operator 'An operator' --lab 'A lab'
expect 1 run "${cases[@]}" --out bad --fault "$fault"
(cd good && jq -r '.evidence[]' results.json | sha256sum --check) >out
holds out 'trace.log: OK'

expect 0 report good/results.json --out again
cmp good/results.json again/results.json
# A time may round the other way, as results.json keeps whole microseconds.
untimed() { sed -E 's/[0-9]+\.[0-9]+("| s| ms)//g; /SHA-256 of the input/d' "$1"; }
for file in junit.xml report.html; do
    diff <(untimed good/$file) <(untimed again/$file)
done
expect 1 report bad --out again

for shard in 1 2 3; do
    "$rhctest" run "${cases[@]}" --shard $shard/3 --out shard-$shard --fault "$fault" >out || true
done
expect 1 report shard-3 shard-1 shard-2 --out merged
diff <(verdicts bad) <(verdicts merged)
holds merged/report.html 'trace.log (shard-2)'
refuses 'give another folder' report shard-1 shard-2 --out shard-2

# A shard that is lost cannot make a gate green.
expect 3 report shard-1 shard-3 --baseline bad/results.json --out merged
holds out 'shard 2/3 are missing'

# Other cards, and two runs of one card, stay apart.
expect 0 run 5.4.3.4-1 --variant other-serial --out other
expect 1 report good bad other again --out several
[[ $(echo several/sample-*) == *sample-4 && ! -e several/results.json ]] || fail "samples are blended"
diff <(verdicts good) <(verdicts several/sample-1)
holds several/junit.xml 'classname="sample-3.commands"'

expect 0 run "${cases[@]}" --fault "$fault" --baseline bad/results.json
holds out 'Known to the baseline: 5.4.3.5-3'
result '.cases[] | select(.id == "5.4.3.5-3") | .verdict' fail
expect 1 run "${cases[@]}" --baseline bad/results.json
holds out 'take it out of the baseline: 5.4.3.5-3'
expect 1 run "${cases[@]}" --fault "$fault" --baseline good/results.json

printf '# 已知问题\r\n  5.4.3.5-3：等待修复\r\n5.4.3.1-1 not in this run' | iconv -t GBK >known.txt
expect 0 run 5.4.3.5-3 --fault "$fault" --baseline known.txt
result '.cases[0].known_failure' 等待修复
printf '5.4.3.5-3 one\n5.4.3.5-x3 two\n' >known.txt
refuses "line 2: no case has the id '5.4.3.5-x3'; the nearest is 5.4.3.5-3" run --baseline known.txt
printf '5.4.3.5-3 one\n5.4.3.5-3 two\n' >known.txt
refuses 'line 2: 5.4.3.5-3 is named twice' run --baseline known.txt

expect 1 diff good bad
holds out 'Newly failing'
expect 0 diff bad good
holds out 'Newly passing'
expect 0 run "${cases[@]}" --variant answers-61xx --out variant
expect 0 diff good variant
holds out 'now: Data comes by 61xx'
jq '.cases[0].card_seconds += 1' good/results.json >slow.json
expect 0 diff good slow.json
holds out 'Card time grew (1)'
expect 1 diff good slow.json --fail-slower
edited '.cases[0].verdict = "error"' good/results.json >error.json
expect 1 diff good error.json
refuses 'two' diff good
jq '.format_version = 99' good/results.json >later.json
refuses 'later.json' report later.json
jq '.cases[0].rows = [range(1001) | {}]' good/results.json >long.json
refuses 'over 1000 rows' report long.json

# What the first release wrote opens whole. Only its commands gain a folder.
expect 0 report "$project/tests/samples/results-v1.json" --out kept
jq -e --slurpfile old "$project/tests/samples/results-v1.json" \
    '(.cases[].rerun |= sub(" --out .*"; "")) as $new | $old[0] | del(.format_version) | [paths(scalars) as $p | getpath($p) == ($new | getpath($p))] | all' \
    kept/results.json >out || fail "a part of the kept results was lost"
