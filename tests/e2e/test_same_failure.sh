#!/usr/bin/env bash
# An earlier run excuses the same failure and no other, as a baseline and in diff.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=reports.sh
source "$project/tests/e2e/reports.sh"

# failing FOLDER CASE FAULT [OPTION...]
failing() { expect 1 run "$2" --fault "$3" --trust-card --out "$1" "${@:4}"; }

same() {
    expect 0 report "$2" --baseline "$1/results.json"
    holds out 'Known to the baseline'
    expect 0 diff "$1" "$2"
}
differs() {
    expect "${3:-1}" report "$2" --baseline "$1/results.json"
    holds out 'Fails differently than in the baseline'
    holds rhctest-out/report.html 'It fails differently than there'
    lacks rhctest-out/junit.xml 'known: '
    expect 1 diff "$1" "$2"
    holds out 'Regressions: 1.'
}

# changed FOLDER FILTER: its first case, changed so, in the folder changed.
changed() {
    mkdir -p changed
    edited ".cases[0] |= ($2)" "$1/results.json" >changed/results.json
}

failing status 5.4.3.7-3 read-binary-right-wrong-status
expect 1 run 5.4.3.7-3 --fault read-binary-right-missing --baseline status/results.json --out leak
differs status leak
holds out 'Fails differently (1)'
echo '5.4.3.7-3 a list excuses any failure' >list.txt
expect 0 report leak --baseline list.txt

# Other words and other exchanges, as another release has them.
changed leak '(.step, .expected, .got, .message) |= gsub("[a-z]+"; "word")
    | .exchanges |= (split("\n") | ["... 9 more"] + .[-3:] + ["-- a remark"] | join("\n"))'
same changed leak
differs changed status

# The same status word from another file or command, and real data in the place of blank.
changed status '.step |= sub("DDF1/EF07"; "DF03/EE01")'
differs status changed
changed status '.exchanges |= gsub("> 00B00000"; "> 00B08700")'
differs status changed
changed leak '.got |= sub("^0000"; "4A6F")'
differs leak changed

# Answers that are alike, to commands that are not: a weak MAC check excuses no missing one.
failing weak 5.4.3.1-4 application-block-mac-skips-last-byte
failing none 5.4.3.1-4 application-block-mac-missing
failing for-good 5.4.3.1-4 permanent-block-takes-any-mac
differs weak none
differs none for-good

failing permanent 5.4.3.12-9 mac-lock-is-permanent
failing unlocked 5.4.3.12-9 write-record-mac-not-counted
differs permanent unlocked

# An error and a failure do not excuse each other.
changed status '.verdict = "error"'
differs status changed 3
differs changed status
cp -r changed refused
same refused changed
changed refused 'del(.step, .expected, .got)'
differs refused changed 3

# Challenges, cryptograms, test data and p-values change with the seed.
for pair in 5.4.3.5-1:challenge-short 5.4.3.5-3:get-challenge-le-missing \
    5.4.3.10-2:update-binary-right-acts-anyway 5.4.6.3:update-binary-without-journal 5.3-1:random-bias; do
    failing one "${pair%:*}" "${pair#*:}" --streams 10
    failing other "${pair%:*}" "${pair#*:}" --streams 10 --seed 7
    same one other
done
changed one '.rows[0] += {passed: 90, total: 100}'
cp -r changed slight
changed one '.rows[0] += {passed: 85, total: 100}'
same slight changed
changed one '.rows[0] += {passed: 20, total: 100}'
differs slight changed

# Two bytes of test data are no status word.
failing written 5.4.3.11-8 update-record-right-acts-anyway
changed written '. + {expected: "2099", got: "6594"}'
cp -r changed look-alike
changed written '. + {expected: "2099", got: "1234"}'
same look-alike changed

# An FCI stays as it is, whatever the seed.
failing tag 5.4.3.9-3 fci-wrong-tag
failing length 5.4.3.9-3 fci-wrong-length
differs tag length

# A sweep may have fewer wrong values, and no new one. The first release's file serves.
mkdir first && cp "$project/tests/samples/results-v1.json" first/results.json
failing value 5.4.5.5-2 get-challenge-p1-one-value --seed 7
failing all 5.4.5.5-2 get-challenge-p1-missing
failing wrong 5.4.5.5-2 get-challenge-p1-wrong-status
same first value
differs first all
same all value
differs wrong value

# Another cut is another failure, and a rerun of the one cut is not.
failing torn 5.4.6.3 update-binary-without-journal
failing cut 5.4.6.3 update-binary-without-journal --cut 1:1
same torn cut
changed torn '.cuts[0].strip = "ooooX"'
differs torn changed
failing twice 5.4.6.3 recovery-cannot-be-cut
failing once 5.4.6.3 recovery-damages-far-byte
differs twice once

# A measurement that has moved.
for width in 86.00 88.00; do
    printf 'Key,Value,Verdict\n4.2.1-1 width,%s,\n' $width >sheet.csv
    expect 1 run 4.2.1-1 --measurements sheet.csv --out $width
done
cp -r 86.00 again
same 86.00 again
differs 86.00 88.00

# A script's answers, which hold the data and the status word as one.
for le in 08 04; do
    printf '00 84 00 00 %s = 6A82\n' $le >wrong.apdu
    expect 1 script wrong.apdu --out script-$le
done
changed script-08 '.got = "01020304050607089000"'
same script-08 changed
changed script-08 '.got = "01020304050607086282"'
differs script-08 changed
differs script-08 script-04
