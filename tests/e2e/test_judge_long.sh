#!/usr/bin/env bash
# rhctest judge blames no good card, and finds most faults from their traces alone.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

for variant in t0 all; do
    expect 0 run --streams 1 --variant "$variant" --out run
    expect 0 judge run/trace.log
    result '.totals.pass >= 15' true
done

# Every fifth of those that a case of the card's commands catches.
tried=0
found=0
while read -r fault case; do
    expect 1 run "$case" --fault "$fault" --out run
    status=0
    "$rhctest" judge run/trace.log >out || status=$?
    tried=$((tried + 1))
    found=$((found + (status == 1)))
done < <("$rhctest" list --faults 5.4.2 5.4.3 5.4.4 5.4.5 |
    awk 'NR % 5 == 0 && $NF ~ /^5\.4\.[2-5]/ { print $1, $NF }')
echo "$found of $tried faults were found"
((tried > 50 && found * 100 >= tried * 70)) || fail "too few faults were found"
