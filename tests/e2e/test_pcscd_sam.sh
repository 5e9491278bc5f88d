#!/usr/bin/env bash
# Through the real driver: a SAM that goes mute, or loses its state.
# shellcheck source=reader.sh
source "$(dirname "$0")/reader.sh"
start_reader
pins() { grep -c '^sam > 0020' reader.log; }

# survives TROUBLE...: the cases pass, with none skipped for a key.
survives() {
    order sam calm
    order sam "$@"
    expect 0 run 5.4.3.4-1 5.4.3.11-1 "${with_sam[@]}" --require-all
    struck sam 1
}

for trouble in mute empty cut parity refuse forget; do
    survives "$trouble" match=80DE at=5 # as its keys are probed
    survives "$trouble" match=80FA at=3 # in a case
done
survives mute after match=00C0 at=6
survives pull match=80FA at=3

# The first PIN may have been wrong, so with no answer it is not sent again.
order sam calm
order sam mute after match=0020
before=$(pins)
refuses 'the PIN is not sent again' run 5.4.3.4-1 "${with_sam[@]}"
(($(pins) == before + 1)) || fail "the PIN was sent again"

order sam calm
order sam mute match=80DE..31 always
refuses 'the SAM is lost at DELIVERY SESSION KEY' run 5.4.3.4-1 "${with_sam[@]}"

# It stays away for longer than the time-out, and serves the later cases.
order sam calm
order sam pull match=80FA at=6 seconds=4
expect 3 run 5.4.3.11 "${with_sam[@]}" --timeout 1
holds out 'the SAM cannot be reset'
result '[.totals.fail, .totals.skipped, .cases[-1].verdict] | join(" ")' '0 0 pass'

# Whatever its ATR, the reference SAM is known by its results.
order sam calm
swap sam atr 3B6800000102030405060708
order sam new read-keys
expect 0 run 5.4.3.8-1 "${with_sam[@]}" --require-all
result .cipher 'SM4 in the reference SAM, in the place of SM1'

# It never comes back.
order sam new
order sam pull match=80FA at=6 seconds=inf
expect 3 run 5.4.3.11 "${with_sam[@]}" --timeout 1
result '[.totals.fail, .totals.skipped, .cases[-1].verdict] | join(" ")' '0 0 error'
