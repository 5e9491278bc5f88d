#!/usr/bin/env bash
# rhctest judge, on our own traces and on logs written by hand.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

ddf1=6F10840C57532E5359532E4444463031A500
failed() { result '[.cases[] | select(.verdict == "fail") | .id[11:]] | join(" ")' "$1" "${2:-}"; }

# judges RULES LINE...: these lines, after those that select DDF1/EF05, break just these rules.
judges() {
    printf '%s\n' '> 00A40000023F00' '< 9000' '> 00A4000002DDF1' "< $ddf1 9000" \
        '> 00A4000002EF05' '< 9000' "${@:2}" >log
    expect "$([[ -n $1 ]] && echo 1 || echo 0)" judge log
    failed "$1"
}

# A finding names its line and clause, and the run that wrote the trace keeps its reports.
expect 1 run 5.4.3.5-1 --fault challenge-short
expect 1 judge rhctest-out/trace.log
line=$(grep -n -m1 -B1 '^< [0-9A-F]\{8\} 9000' rhctest-out/trace.log | sed -n '1s/-.*//p')
holds out "line $line: GET CHALLENGE"
holds out 'part 4, 5.4 and 5.5'
result '.cases[0].id' 5.4.3.5-1
result '[.conclusion, (.cases | length)] | join(" ")' 'does-not-conform 19' rhctest-judge
refuses 'holds the run that wrote this trace' judge rhctest-out/trace.log --out rhctest-out
expect 0 verify rhctest-judge
expect 1 report rhctest-out rhctest-judge --out both
result '.cases | length' 1 both/sample-1
result '.cases | length' 19 both/sample-2
expect 1 report rhctest-judge --lang zh --out zh
holds out "第 $line 行"
mv rhctest-out run

# What is not put to the test is skipped, and nothing conforms.
judges '' '> 00B2010003' '< 01017B 9000'
has_all_reports
result '.conclusion' incomplete
result '.cases[] | select(.id == "model-rule-rights") | .verdict' skipped
result '.cases[] | select(.id == "model-rule-fci") | .verdict' pass
expect 3 judge log --require-all --out good
read_twice=('> 00B2010003' '< 01017B 9000' '> 00B2010003' '< 01017C 9000')
judges contents "${read_twice[@]}"
expect 1 diff good rhctest-out
expect 1 judge - <log
sed 's/ /\xC2\xA0/g' log | expect 1 judge -
! is_linux || expect 1 judge <(sed 's/$/\r/' log | iconv -t UTF-16)
holds out 'line 9: READ RECORD in DDF1/EF05, answered in line 10'

# Whatever hides what happened makes it forget.
select=('> 00A40000023F00' '< 9000' '> 00A4000002DDF1' "< $ddf1 9000" '> 00A4000002EF05' '< 9000')
atr='-- power cycle, ATR 3B8880010081866B0000101560'
across() { judges "$1" "$atr" "${select[@]}" "${read_twice[@]:0:2}" "${@:2}" "${select[@]}" "${read_twice[@]:2}"; }
across contents '-- clean-up' "$atr" '> FFCA000000' '< 01020304 9000' '> 00C0000000' '< 6D00'
across contents '> 00B2010003' '-- the card gave no answer' "$atr"
across contents '' '== line-3 SELECT'
across '' '== visit 2'
across '' '-- restore'
across '' '-- the writes until the pull are not traced'
across '' "${atr/1560/1663}"
across '' '> FF00000002D440' '< D541 9000'

# A reset counts once the reader has been seen to pass one on.
outlasts=("$atr" '> 00B2010003' '< 01017B 9000')
judges '' "${outlasts[@]}"
judges current-file '-- no reader stands before the card' "${outlasts[@]}"
arrives=("$atr" '> 00B2010003' '< 6986' "${select[@]}")
challenge_outlasts=('> 0084000008' '< 0102030405060708 9000' "$atr"
    '> 00820004110102030405060708010203040506070801' '< 9000')
judges '' "${challenge_outlasts[@]}"
judges challenge "${arrives[@]}" "${challenge_outlasts[@]}"
judges challenge "${arrives[@]}" '-- pass' "${select[@]}" '' '== next' "${challenge_outlasts[@]}"
judges '' "${arrives[@]}" '-- pass' '' '' '== resumed' "${challenge_outlasts[@]}"
judges '' "${arrives[@]}" "${outlasts[@]}" "${challenge_outlasts[@]}"

# An FCI is judged wherever the card was.
judges fci '== visit 2' '> 00A4000002DDF1' '< 6F0E840C57532E5359532E4444463031 9000'
judges fci '== visit 2' '> 00A4000002DDF1' '< 6F11840C57532E5359532E4444463031A500 9000'
judges record-format '== visit 2' '> 00A4000002DDF1' '< 6112' '> 00A4000002EF05' '< 9000' \
    '> 00B2010003' '< 02017B 9000'

# The parts of T=0 make one exchange, and an answer that was not fetched is no finding.
judges fci '> 00A4000002DDF1' '< 6110' '> 00C0000010' '< 6F0E840C57532E5359532E4444463031 9000'
judges '' '> 00A40000023F00' '< 6114' '> 00A4000002DDF1' '< 6112' '> 00C0000004' '< 6F10840C 9000'
judges contents "${read_twice[@]:0:2}" '> 00B2010000' '< 6C03' "${read_twice[@]:2}"
judges fci '> 00A4000002DF01' '< 6283' '> 00C0000000' '< 6C04' '> 00C0000004' '< 6F028400 9000'

# An answer that a reader cut off is not the card's, and one that it gives twice is.
judges '' '> 00B2020006' '< 0204 6A82' '> 00B2020006' '< 020401020304 9000'
judges '' '> 00B2020006' '< 0204 6A82' '> 00C0000000' '-- the card went mute'
judges answer '> 00B2020006' '< 0204 6A82' '> 00B2020006' '< 0204 6A82'
holds out 'The rule is broken 2 times, in lines 7, 9'

# A killed run, and one that went on after it, wherever the trace broke off.
expect 0 run 5.4.2.1 --out whole
for bytes in $(seq 300 3 420); do
    head -c "$bytes" whole/trace.log >killed
    expect 0 judge killed
    { echo && cat whole/trace.log; } >>killed
    expect 0 judge killed
done

# Bad input.
: >empty
refuses 'this is no log' judge empty
refuses 'this is no log' judge run/trace.pcapng
refuses 'cannot open absent' judge absent
refuses 'cannot open run' judge run
refuses 'give one log' judge
refuses 'cannot open absent.ini' judge log --profile absent.ini
printf '> 00A4040007A000000333010100\n< 6F00 9000\n> 0084000004\n< 01020304 9000\n' >bank
refuses 'holds no exchange with a card of this family' judge bank
for damage in 's/A4/G4/' 's/$/0/' 's/>/</' 's/>/?/'; do
    sed "5$damage" log >damaged
    refuses 'damaged: line 5: expected' judge damaged
done

# With no reader, a reset is sure to arrive, and the trace says so.
expect 1 run 5.4.4.2-6 --fault rights-outlast-reset
expect 1 judge rhctest-out/trace.log
