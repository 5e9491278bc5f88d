# shellcheck shell=bash
# What the benchmarks share.
# shellcheck source=../e2e/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/../e2e/lib.sh"
missed=0

# target NAME VALUE OPERATOR LIMIT
target() {
    local verdict=met
    awk "BEGIN { exit !($2 $3 $4) }" || { verdict=MISSED && missed=1; }
    printf '%-62s %10s   target %-2s %-7s %s\n' "$1" "$2" "$3" "$4" "$verdict"
}

# measure ARGUMENT...: runs rhctest, and sets $seconds and $megabytes (the most that was resident).
measure() {
    local start=$EPOCHREALTIME
    /usr/bin/time -o usage -f %M "$rhctest" "$@" >out 2>err || (($? == ${expected_status:-0})) || fail "rhctest $* failed"
    # shellcheck disable=SC2034
    seconds=$(calculate "$EPOCHREALTIME - $start")
    # shellcheck disable=SC2034
    megabytes=$(calculate "$(tail -n 1 usage) / 1024")
}

calculate() { awk "BEGIN { printf \"%.2f\", $1 }"; }
median() { printf '%s\n' "$@" | sort -g | sed -n "$((($# + 1) / 2))p"; }
conclude() { exit "$missed"; }
