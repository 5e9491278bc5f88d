#!/usr/bin/env bash
# make_manual.sh RHCTEST FILE: writes the man page, with the commands as the program's --help has them.
set -euo pipefail
rhctest=$1
here=$(dirname "$0")

# A command's help is its usage line, its summary, and a line for each option.
command_section() {
    printf '.SS %s\n' "$1"
    "$rhctest" "$1" --help --lang en | sed -E '
        /^$/d
        /^  --help /d
        s/\\/\\e/g
        s/^[.'\'']/\\\&&/
        s/^Usage: (rhctest [a-z-]+) *(.*)/\\fB\1\\fR \2\n.PP/
        s/^  (--[a-z-]+)  +/.TP\n.B \1\n/
        s/^  (--[a-z-]+) ([^ ]+) +/.TP\n.BI \1 " \2"\n/
        s/-/\\-/g'
}

commands=$("$rhctest" --help | sed -nE 's/^  ([a-z-]+) .*/\1/p')
version=$("$rhctest" --version)
day=$(date -u -d "@${SOURCE_DATE_EPOCH:-$EPOCHSECONDS}" +%F)
{
    sed "/@COMMANDS@/,\$d; s/@VERSION@/$version/; s/@DATE@/$day/" "$here/rhctest.1.in"
    for command in $commands; do
        command_section "$command"
    done
    sed '1,/@COMMANDS@/d' "$here/rhctest.1.in"
} >"$2"
