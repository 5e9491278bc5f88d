#!/usr/bin/env bash
# through_pcscd.sh PROGRAM: the whole run through Wine's own WinSCard, pcscd and libccid, with card
# and SAM in one reader. That takes Wine 10, from the Debian 13 in $RHCTEST_WINE_ROOT.
# shellcheck source=tests/e2e/reader.sh
source "$(dirname "$0")/../e2e/reader.sh"
start_reader
# shellcheck source=tests/windows/rig.sh
source "$project/tests/windows/rig.sh"

# The library must speak this daemon's protocol. These mounts end with the namespace.
root=$RHCTEST_WINE_ROOT
cp "$(dirname "$rhctest")/windows/rhctest.exe" .
mount --bind "$(realpath /usr/lib/x86_64-linux-gnu/libpcsclite.so.1)" \
    "$(realpath "$root/usr/lib/x86_64-linux-gnu/libpcsclite.so.1")"
mkdir -p "$root$work"
for folder in /dev /proc /run "$work"; do mount --rbind "$folder" "$root$folder"; done
in_root() { chroot "$root" env -C "$work" WINEPREFIX="$work/prefix" "$@"; }
in_root wineboot --init >/dev/null 2>&1

under_wine() { in_root wine rhctest.exe "$@"; }
rhctest=under_wine
in_root wine --version
expect 0 readers
holds out 'Test reader 00 01: a card'
print_rig | cat sam.ini - >rig.ini
RHCTEST_ORDERS=reader expect 0 run "${in_reader[@]}" --profile rig.ini --streams 1
# A single stream may have too few cycles for the two tests of random excursions.
result '[.cases[] | select(.verdict != "pass") | .id] - ["5.3-14", "5.3-15"] | length' 0
result '[.cases[].cuts[]? | .cuts > 0 and .recovery_cuts > 0] | length > 0 and all' true
grep ' cases: ' out
