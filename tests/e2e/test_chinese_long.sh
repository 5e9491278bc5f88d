#!/usr/bin/env bash
# Under --lang zh no English sentence is left: for faults, in any help, or in the usual errors.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

# Prints the lines that have two English words in a row, outside commands to be typed.
english_in() {
    sed -E 's/rhctest( [-A-Za-z0-9_.\/:=]+)+//g; s/\bsudo [a-z -]+//g' "$@" |
        grep -P "(?<![-\w./=])([A-Za-z][a-z']+|a)[,:;]? ([A-Z0-9_]+,? )*[a-z]{2,}(?![-\w./=])" || true
}

text_of() { sed -E '/<style>/,/<\/style>/d; s/<[^>]*>/|/g' "$@"; }

# hear ARGUMENT...: adds all that rhctest says to the file said.
hear() {
    local status=0
    "$rhctest" "$@" --lang zh >>said 2>&1 </dev/null || status=$?
    ((status <= 3)) || fail "rhctest $* ended with $status"
}

# A report, but for its times and digests.
gist_of() {
    sed -E "/SHA-256/d; /^:root/d; /（UTC[+-]/d; s/[0-9-]{10}T[0-9:]{8}//g; s/[0-9.]+ (秒|毫秒|ms|s)//g" "$1/report.html"
}

"$rhctest" run 5.4.3.5-1 --fault get-challenge-p1-one-value --lang en >out
[[ -n $(english_in out) && -n $(text_of rhctest-out/report.html | english_in) ]] ||
    fail "English goes unnoticed"

# try_faults N: every second fault, on its own cases. Some are also reported from an English run.
try_faults() {
    local fault rest count=0
    mkdir "half-$1"
    cd "half-$1"
    while read -r fault rest; do
        read -ra run <<<"run $rest --fault $fault --verbose"
        hear "${run[@]}" --out zh
        cat zh/report.html >>pages
        ((count++ % 20 == 0)) || continue
        "$rhctest" "${run[@]}" --lang en --out en >/dev/null || true
        hear report en --out later
        diff <(gist_of zh) <(gist_of later) >&2 || fail "$fault reads otherwise in a later report"
    done < <(sed -n "$1~2p" ../faults)
    [[ $(grep -c '^<!DOCTYPE' pages) == "$count" && $(grep -c '^卡片结论' said) -ge $count ]] ||
        fail "not every fault was run"
}

"$rhctest" list --faults | sed -E 's/ .*Caught by//' >faults
(($(wc -l <faults) > 600)) || fail "the list of faults is short"
# Those made by rule are listed only with their cases. Many read alike, so every fourth runs.
"$rhctest" list --faults commands security extra model | sed -E 's/ .*Caught by//' |
    grep -vxFf faults >by-rule
[[ -s by-rule ]] || fail "no fault is made by rule"
sed -n '1~4p' by-rule >>faults
sed -i 's/$/ --streams 2 --cycles 200/' faults
# Of SmartCOS's, whose findings have few forms, every tenth runs on its first case.
"$rhctest" list --faults --family smartcos powerloss files security transport commands issuing \
    account model | sed -nE '1~10s/ .*Caught by( [^ ]+).*/\1 --family smartcos/p' >>faults
try_faults 1 &
started+=("$!")
(try_faults 2)
wait "$!"

# A whole run, with the worksheet's items; then merged, resumed and compared.
"$rhctest" worksheet - | sed '/^4.2.1-1 width/s/,,mm/,86.00,mm/' >sheet.csv
"$rhctest" run --streams 2 --measurements sheet.csv --lang en --out whole >/dev/null || true
hear report whole --out again
for shard in 1 2; do
    "$rhctest" run 5.4.3 --fault read-one-past-end --shard $shard/3 --lang en --out shard-$shard \
        >/dev/null || true
done
hear report shard-1 shard-2 --out merged
hear report shard-1 whole --out several
hear run 5.4.3 --fault read-one-past-end --shard 1/3 --out shard-1 --resume
hear diff whole merged
hear diff merged whole
hear run 5.4.3.7 --baseline merged/results.json --fault read-one-past-end
hear verify whole
hear selftest 5.4.3.9-4
cat rhctest-selftest/selftest.md >>said

hear run --family smartcos --verbose --out sc-run
"$rhctest" init - --family smartcos --lang zh | grep -v systemctl >>said

# The Chinese of a requirement names the same status words and files as its English.
for run in whole sc-run; do
    # shellcheck disable=SC2016
    result 'def codes: [scan("(?<![0-9A-Za-z])[69EF][0-9A-F]{3}(?![0-9A-Za-z])")] | unique;
        .chinese as $chinese | [.cases[] | select(($chinese[.requirement] // "" | [. > "", codes])
            != [true, (.requirement | codes)]) | .id] | join(" ")' '' $run
done

# In a file of the first release, titles and requirements translate.
"$rhctest" report "$project/tests/samples/results-v1.json" --lang zh --out old >/dev/null || true
while read -r english; do
    lacks old/report.html ">$english<"
done < <(jq -r '.cases[] | .requirement, .title, .clause_title | select(test("[a-z]{3}"))' \
    "$project/tests/samples/results-v1.json")

LC_ALL=zh_CN.UTF-8 "$rhctest" --help >>said
LC_ALL=zh_CN.UTF-8 "$rhctest" rnu 2>>said || true
for command in $("$rhctest" --help | sed -nE 's/^  ([a-z-]+) .*/\1/p'); do
    hear "$command" --help
    hear "$command" --no-such-option
done
printf '[card]\nnmae = 1\n' >wrong.ini
echo nonsense >wrong.txt
while read -ra arguments; do
    hear "${arguments[@]}"
done <<'END'
list
list --faults
list --faults commands model
list 9.9
run --destructive --dry-run
run --dry-run
run 9.9
run --card nonsense
run --fault nonsense
run --variant nonsense
run --seed nonsense
run --shard 3/2
run --profile absent.txt
run --profile wrong.ini
run --baseline wrong.txt
run --measurements wrong.txt
run 5.4.2.1 --resume --out whole
randomness
randomness wrong.txt
inspect
script
script wrong.txt
personalisation
personalisation
personalisation wrong.txt
worksheet
worksheet
report
report absent.txt
report wrong.txt
diff whole
verify absent.txt
selftest 9.9
list --family smartcos
list --family smartcos --variants
run --family smartcos --dry-run
run --family smartcos --dry-run --card pcsc
run --family smartcos --dry-run --card pcsc --destructive
run --family smartcos --streams 2
run sc-4
inspect --family smartcos
judge sc-run/trace.log
diff whole sc-run
END

english_in said half-*/said >left
text_of half-*/pages {again,merged,several,shard-1,sc-run}/report.html | english_in >>left
[[ ! -s left ]] || fail "English is left:"$'\n'"$(sort -u left | head -n 40)"
