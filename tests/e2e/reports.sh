# shellcheck shell=bash
# What the tests of reports share, after lib.sh.

# edited FILTER FILE [JQ_OPTION...]: prints the results as a run with that outcome would have
# written them: the totals follow the cases, and the conclusions are left for the reader to derive.
edited() {
    jq "${@:3}" "$1"' | del(.conclusion, .terminal_conclusion) | .cases as $cases
        | .totals += ({pass: 0, fail: 0, error: 0, skipped: 0, cases: ($cases | length)}
            + ($cases | group_by(.verdict) | map({(.[0].verdict): length}) | add))' "$2"
}

# No test has a real card or SAM, so this filter makes results look as if they came from both.
# shellcheck disable=SC2034
as_real='. + {reference_card: false, real_cipher: true, target: "pcsc", cipher: "SM1",
    card: "0102030405060708", atr: "3B888001010203040506070801"}'

# This one spares a test the time of 100 streams.
# shellcheck disable=SC2034
as_full='.cases[] |= (.rerun |= sub(" --streams [0-9]+"; "") | (.rows[]?.total) = 100)'

with_verdict() { echo "(.cases[] | select(.id == \"$1\")) += {verdict: \"$2\", message: \"why\"}"; }

page=again/report.html

# page_gives XPATH VALUE
page_gives() {
    local got
    got=$(xmllint --html --xpath "$1" "$page" 2>/dev/null) || true
    [[ $got == "$2" ]] || fail "$1 is '$got', not '$2'"
}
