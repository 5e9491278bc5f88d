#!/usr/bin/env bash
# Through the real driver, which reports a pull as NOT_TRANSACTED: tear = manual.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
start_reader t0
printf '[rig]\ntear = manual\npulls = 1\n' >manual.ini

# operate CASE TROUBLE...: an operator who causes the next of these at each request to pull.
operate() {
    local case=$1 troubles=("${@:2}") trouble line
    order card calm
    "$rhctest" run "$case" "${in_reader[@]}" --profile manual.ini | while IFS= read -r line; do
        echo "$line"
        if [[ $line == '>>> Put'* && $trouble == pull* ]]; then
            wait_until slot_is card empty
            order card insert
        fi
        [[ $line == '>>> Pull'* ]] || continue
        trouble=${troubles[0]}
        troubles=("${troubles[@]:1}")
        # shellcheck disable=SC2086
        order card $trouble
    done >out
}

# Only the last of these is a cut: the others fall elsewhere, or leave the card its power.
issued=$(order card memory)
operate 5.4.6.1 'pull match=0084 seconds=inf' 'parity match=0084' 'parity match=841E' \
    'pull after match=841E seconds=inf'
struck card 4
result '.cases[0] | [.verdict, .cuts[].cuts] | join(" ")' 'pass 1'
[[ $(order card memory) == "$issued" ]] || fail "the card has changed"
