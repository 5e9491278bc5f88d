# shellcheck shell=bash disable=SC2154
# The rig of fixtures/rig.cmd, for a card with --orders orders. Of the four cuts of each write it
# makes only the one that leaves garbage, as each takes a process.
print_rig() {
    cp "$project/fixtures/rig.cmd" .
    printf '%s\r\n' '[rig]' 'restore = rig restore' \
        'tear = set /a RHCTEST_TEAR_STEP*=4 >nul && rig tear' \
        'tear_recovery = set /a RHCTEST_TEAR_STEP*=4 >nul && rig tear-recovery'
}
