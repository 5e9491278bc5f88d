#!/usr/bin/env bash
# The example card OS, built against the installed package alone: it passes its own gate, and fails
# it without its journal.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

prefix="$work/a prefix"
cmake --install "$(dirname "$rhctest")" --prefix "$prefix" >out 2>err || fail "nothing was installed"
cp -r "$prefix/share/doc/rhctest/examples/card-os" 'card os'
built='card os/build'

build() {
    cmake -S 'card os' -B "$built" -DCMAKE_PREFIX_PATH="$prefix" "$@" >out 2>err ||
        fail "the example cannot be configured"
    cmake --build "$built" >out 2>err || fail "the example does not build"
}
gate() { (cd "$built" && ctest --output-on-failure --no-tests=error) >out 2>err; }

build -DCARD_OS_STREAMS=2
gate || fail "the example fails its gate"
result '[.cases[] | select(.verdict == "pass") | .id] | sort | join(" ")' \
    "$("$rhctest" list 5.3 5.4 extra model | cut -d' ' -f1 | sort | xargs)" "$built/rhctest-out"

# With another factor too, so that the header must be written again.
build -DCARD_OS_JOURNAL=OFF -DCARD_OS_FACTOR=0102030405060708
holds "$built/test_card.h" 0102030405060708
! gate || fail "the gate passes a card with no journal"
result '[.cases[] | select(.verdict != "pass") | "\(.id) \(.verdict)"] | join(" ")' \
    "$(echo 5.4.6.{1..6}\ fail)" "$built/rhctest-out"
expect 1 run 5.4.6.3 --card "exec:'$built/card-os'" --profile "$prefix/share/rhctest/sdk/in-band.ini"
holds out 'all old'
