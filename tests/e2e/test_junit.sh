#!/usr/bin/env bash
# junit.xml, with each verdict in it and text that XML cannot hold.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

serve
printf '[card]\nname = <&"\001> 样卡\n[keys]\nIRK_DDF1 = %032d\nRK1_DF01 = %032d\n' 1 2 >wrong.ini
expect 1 run 5.4.2.3 5.4.3.3-1 5.4.3.5-1 5.4.3.6-1 --card "$card" --profile wrong.ini --trust-card
junit=$work/rhctest-out/junit.xml
has() { [[ $(xmllint --xpath "$1" "$junit") == "$2" ]] || fail "$1 is not $2"; }
has 'count(/testsuites/@*)' 0
has 'concat(//testsuite[2]/@tests, //testsuite[2]/@failures, //testsuite[2]/@skipped, //testsuite[1]/@errors)' 3111
has 'string(//testcase[failure]/@name)' '5.4.3.6-1 The card proves itself'
has 'string(//testcase[error]/@classname)' application
has 'string(//property[@name="sample"]/@value)' '<&"\x01> 样卡'
has 'contains(//failure, "> 0088000011")' true
for label in Requirement: Step: Expected: Got: Exchanges: "Rerun:       rhctest run 5.4.3.6-1 --card $card"; do
    holds out "  $label"
done

# The schemas are other people's files, which the project does not hold.
schemas=${RHCTEST_SHARED:-$project/../shared}/junit
[[ -d $schemas ]] || skip "the JUnit schemas are not in $schemas"
expect 0 run "${cos_cases[@]}" extra --out whole
expect 1 run sc-6.9 sc-4 --family smartcos --fault challenge-constant --out smartcos
for schema in junit-10.xsd JUnit.xsd; do
    xmllint --noout --schema "$schemas/$schema" "$junit" {whole,smartcos}/junit.xml 2>err || fail "$schema refuses junit.xml"
done
