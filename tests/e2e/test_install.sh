#!/usr/bin/env bash
# What 'cmake --install' puts in place: the program, its man page, completion and examples.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

cmake --install "$(dirname "$rhctest")" --prefix "$work/usr" >out 2>err || fail "nothing was installed"
rhctest=$work/usr/bin/rhctest
documents=$work/usr/share/doc/rhctest
[[ -f $documents/README.md && -f $documents/docs/cases.md && -x $documents/fixtures/rig.sh ]] ||
    fail "a document is missing"

profiles=("$documents"/examples/profiles/*.ini "$documents"/fixtures/*-card.ini)
for profile in "${profiles[@]}"; do
    expect 0 run --dry-run --card exec:simulator --profile "$profile"
done
serve
expect 0 run 5.4.2 --require-all --card "$card" --profile "$documents/examples/profiles/simulator.ini"

zcat usr/share/man/man1/rhctest.1.gz >rhctest.1
mandoc -T lint -W warning rhctest.1 >out || fail "mandoc finds fault with the man page"
mandoc -T ascii -O width=400 rhctest.1 | sed 's/.\x08//g' | tr -s ' \n' ' ' >manual
holds manual "$("$rhctest" --version)"
for command in $("$rhctest" --help | awk '/^  [a-z]/ { print $1 }'); do
    while read -r line; do
        holds manual "${line#Usage: }"
    done < <("$rhctest" "$command" --help | grep -v -e '^  --help' | tr -s ' ')
done

# shellcheck source=../../packaging/completion.bash
source usr/share/bash-completion/completions/rhctest
# completes WANTED WORD...: the last word is the one being typed.
completes() {
    COMP_WORDS=("$rhctest" "${@:2}")
    COMP_CWORD=$(($# - 1))
    _rhctest "$rhctest" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    [[ ${COMPREPLY[*]} == "$1" ]] || fail "'${*:2}' completes to '${COMPREPLY[*]}', not '$1'"
}
completes selftest self
completes --require-all run --req
completes powerloss run --verbose pow
completes '5.4.3.5 5.4.3.5-1 5.4.3.5-2 5.4.3.5-3' list --exclude 5.4.3.5
completes 'calibrated nist' run --rule ''
completes nist run --rule = n
completes smartcos run --family s
completes sc-6.9-1 run --family smartcos sc-6.9-1
completes small-memory card --family = smartcos --variant small-m
completes builtin run --card b
completes '' run --profile p
completes '' script ''
fault=$("$rhctest" list --faults | cut -d' ' -f1 | awk '{ print length, $0 }' | sort -n | sed -n '$s/.* //p')
completes "$fault" card --fault "$fault"
