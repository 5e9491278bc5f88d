#!/usr/bin/env bash
# What ties a report to its run: edited results, digests, builds, merges, and the Rerun lines.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=reports.sh
source "$project/tests/e2e/reports.sh"

first_release=$project/tests/samples/results-v1.json
faulty=(run 5.4.3.5 --fault get-challenge-le-missing)
digest() { sha256sum "$1" | cut -d' ' -f1; }

# No reader takes a file that disagrees with itself.
expect 1 "${faulty[@]}" --out bad
mended='(.cases[] | select(.verdict == "fail")) |= (.verdict = "pass" | del(.message))'
refused() {
    rm -rf changed && mkdir changed
    jq "$1" "${3:-bad/results.json}" >changed/results.json
    refuses "$2" report changed
    holds err 'changed/results.json: it was changed after it was written'
    refuses "$2" diff bad changed
    refuses "$2" run 5.4.3.5 --baseline changed/results.json
    refuses "$2" "${faulty[@]}" --resume --out changed
}
refused "$mended" 'totals.pass is'
refused "$mended" 'totals.pass is 5, but its cases give 6' "$first_release"
refused 'del(.cases[] | select(.verdict == "fail"))' 'totals.fail is'
refused 'del(.totals)' 'totals.pass is 0'
refused '.cases[0].verdict = "fail" | .cases[2].verdict = "pass"' '5.4.3.5-3 is a pass, but'
refused "$mended | .totals += {pass: 3, fail: 0}" "conclusion is 'does-not-conform'"
refused '.conclusion = "conforms"' "conclusion is 'conforms', but its cases and facts give 'does-not"
refused '.terminal_conclusion = "conforms"' "terminal_conclusion is 'conforms'"
refuses '被改动过' report changed --lang zh
expect 1 report "$project/tests/samples/results-v1-concluded.json" --out again
result '.conclusion + " " + .terminal_conclusion' 'incomplete does-not-conform' again

if is_linux; then
    expect 1 report <(cat bad/results.json) --out again
    holds out "$(digest bad/results.json)"
    holds "$page" "$(digest bad/results.json)"
fi

# verify: each file of each kind of folder.
expect 0 run 5.3-1 5.4.3.5-1 --streams 1 --out run
printf '00 84 00 00 08 = 9000\n' >challenge.apdu
expect 0 script challenge.apdu --out script
expect 0 randomness run/random.bin --out randomness
expect 1 report bad --out report
expect 1 report bad run --out several
expect 0 selftest 5.4.3.5-1 --out selftest
for folder in run script randomness report several selftest; do
    expect 0 verify $folder
    holds out 'finds accidents, and not a forger'
    lacks out 'not checked'
    (cd $folder && sha256sum --check --quiet SHA256SUMS)
    while read -r file; do
        rm -rf copy && cp -r $folder copy
        echo >>"copy/$file"
        expect 1 verify copy
        holds out "$file: CHANGED"
        rm "copy/$file"
        expect 1 verify copy
        holds out "$file: MISSING"
    done < <(find $folder -type f ! -name SHA256SUMS -printf '%P\n')
done
expect 0 verify several/sample-2 --lang zh
holds out '不能发现伪造'
refuses 'is no folder with a SHA256SUMS' verify nowhere
refuses 'give one folder' verify

fresh_copy() { rm -rf copy && cp -r run copy; }
fresh_copy && touch copy/notes.txt
expect 0 verify copy
holds out 'notes.txt: not checked'
sed -i '/results.json/,$d' copy/SHA256SUMS
expect 3 verify copy
echo "$(digest challenge.apdu)  ../challenge.apdu" >>copy/SHA256SUMS
expect 1 verify copy
holds out 'is not a digest and a file of this folder'
rm copy/SHA256SUMS
expect 1 verify copy
holds out 'SHA256SUMS: MISSING'
edited '.finished = false' run/results.json >copy/results.json
expect 3 verify copy
holds out 'did not finish'

# Making the reports again in place keeps the traces covered, and hides no damage.
fresh_copy && echo >>copy/trace.log
expect 0 report copy --out copy --lang zh
expect 1 verify copy
holds out 'trace.log: CHANGED'
holds out 'random.bin: OK'

# The first release kept digests of the traces and tables alone.
fresh_copy && rm copy/SHA256SUMS
edited 'del(.real_cipher)' run/results.json >copy/results.json
expect 3 verify copy
holds out 'An earlier release wrote this folder'
holds out 'random.bin: OK'
holds out 'results.json: not checked'
rm copy/trace.pcapng
expect 1 verify copy
holds out 'trace.pcapng: MISSING'
mkdir old-report && cp "$first_release" old-report/results.json
expect 3 verify old-report
jq "$mended" "$first_release" >old-report/results.json
expect 1 verify old-report

# Builds.
for shard in 1 2; do
    for build in a b; do
        expect 0 run application --shard $shard/2 --build $build --out $build$shard
    done
done
expect 0 run application --shard 2/2 --out unnamed
expect 0 report a1 a2 --out again
result '[.build, .totals.pass] | join(" ")' 'a 10' again
for part in a1 a2; do
    holds "$page" "$(digest $part/results.json)"
    holds again/results.json "$(digest $part/results.json)  $part/results.json"
done
lacks out 'different profiles'
for other in b2 unnamed; do
    expect 3 report a1 $other --out apart
    holds out 'shard 2/2 are missing'
    [[ -e apart/sample-2 && ! -e apart/results.json ]] || fail "two builds were merged"
    holds apart/report.html 'Reference card (a)'
done
refuses "another build ('a', and now 'b')" run application --shard 1/2 --build b --out a1 --resume
expect 0 run application --shard 1/2 --build a --out a1 --resume
refuses '--build is empty' run --build ''
expect 0 diff a1 b1
holds out 'build: a, and now b'

# A merge shows what its runs differ in, and each error that it drops, in either order.
printf '[limits]\nread_ms = 5000\n' >other.ini
expect 0 run 5.4.3.5 --out sound
expect 0 run 5.4.3.5-1 --profile other.ini --out other
edited "$(with_verdict 5.4.3.5-1 error) | .cases[0].message = \"it hung\"" sound/results.json >hung.json
for inputs in 'hung.json other' 'other hung.json'; do
    # shellcheck disable=SC2086
    expect 0 report $inputs --out merged
    expect 0 report merged --out again
    result '.cases[0] | .verdict + ", " + .replaced_errors[0]' 'pass, it hung' again
    for text in '5.4.3.5-1: it hung' 'The merged runs had different profiles.' \
        "$(jq -r .profile_digest sound/results.json)" "$(jq -r .profile_digest other/results.json)"; do
        holds out "$text"
        holds "$page" "$text"
    done
done

# So does a resumed run, which names the cipher of each part.
edited '.cases[0].unfinished = true | . + {cipher: "SM1", real_cipher: true}' hung.json >sound/results.json
expect 0 run 5.4.3.5 --out sound --resume
holds out 'Replaced error: 5.4.3.5-1: it hung'
result '[.real_cipher, .cipher] | join(" ")' 'false SM4 in software, in the place of SM1; SM1' sound
expect 0 verify sound

# paste_rerun: runs the Rerun line of the last command.
paste_rerun() {
    local line
    read -ra line < <(sed -n 's/^ *Rerun: *rhctest //p' out)
    expect 1 "${line[@]}"
}
expect 1 "${faulty[@]}"
cp -r rhctest-out before
paste_rerun
diff -r before rhctest-out
rerun=$(echo rhctest-rerun/*)
result .totals.cases 1 "$rerun"
cp "$rerun/results.json" first.json
paste_rerun
cmp first.json "$rerun/results.json"
result .totals.fail 1 "$rerun/again"
printf 'Key,Value,Verdict\n4.2.1-2 verdict,,fail\n' >sheet.csv
expect 1 report run --measurements sheet.csv --out again
paste_rerun
result '.cases[0].id' 4.2.1-2 rhctest-rerun/4.2.1-2
expect 0 report "$first_release" --out again
for file in again/{report.html,junit.xml,results.json}; do
    holds "$file" '--streams 3 --out rhctest-rerun/5.4.5.5-2'
done
paste_rerun
diff -r before rhctest-out
