#!/usr/bin/env bash
# Selectors, output and bad input, on the built-in card.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

expect 0 run "${cos_cases[@]}" extra --require-all --profile "$project/fixtures/reference-card.ini"
result '.totals.pass == .totals.cases and .format_version == 1 and .reference_card' true
holds out 'certifies nothing'
lacks out $'\033'
lacks out $'\r'
sed -n 's/.*= \([0-9A-F]\{32\}\)$/\1/p' "$project/fixtures/test-keys.ini" >keys
[[ $(wc -l <keys) == 33 ]] || fail "the fixture lacks keys"
! grep -rqiFf keys rhctest-out out || fail "a key is in the output"

# The same seed gives the same run, and another seed another.
expect 0 run 5.4.2 --out a
expect 0 run 5.4.2 --out b/deep
expect 0 run 5.4.2 --out c --seed 7
cmp -s a/trace.log b/deep/trace.log || fail "two runs with one seed differ"
! cmp -s a/trace.log c/trace.log || fail "the seed changes nothing"

expect 0 run 5.4.3.1 --exclude 5.4.3.1-7 --exclude 5.4.3.1-1 --verbose
result '[.cases[].id[8:]] | join(" ")' '2 3 4 5 6 8 9 10 11'
holds out 'APDUs'
expect 0 list 5.4.3.1
[[ $(cut -d' ' -f1 out | sed -n '1p;$p' | xargs) == '5.4.3.1-1 5.4.3.1-11' ]] || fail "list is wrong"

on_terminal() { script -qec "env -u NO_COLOR TERM=xterm $1 '$rhctest' run 5.4.3.5" /dev/null >out; }
on_terminal ''
holds out $'\033[32m'
holds out '[1/3] 5.4.3.5-1'
if is_linux; then
    on_terminal NO_COLOR=1
    lacks out $'\033'
fi

printf '[card]\nfamily = health\n' >family.ini
expect 0 run 5.4.3.5 --family health --profile family.ini
result .family health
! is_linux || expect 0 run 5.4.3.5 --profile <(cat family.ini)

rm -r rhctest-out
for command in run list card selftest init inspect script worksheet personalisation; do
    refuses "unknown card family 'bank'" "$command" --family bank
done
sed s/health/bank/ family.ini >bank.ini
refuses ":2: unknown card family 'bank'" run --profile bank.ini
refuses '最接近的是 --destructive' run --destructve --lang zh
refuses '--seed 须为' --lang=zh run --seed x
refuses '未给出命令' --lang zh
LC_ALL=zh_CN.UTF-8 refuses 'needs a value' run --out --lang en
refuses '--lang takes one of' --lang fr list
refuses '--lang takes one of' list --lang fr
expect 0 --lang zh --help
holds out '用法：rhctest'
expect 0 init zh.ini --lang zh
holds zh.ini '; rhctest 的配置文件'
expect 0 run 5.4.3.3 --profile zh.ini --dry-run --lang zh
holds out '【破坏性】会使卡片报废'
refuses "the nearest is 'run'" rnu
refuses 'the nearest is --destructive' run --destructve
refuses "unknown option '--d'" run --d
refuses '--card needs a value' run --card
refuses '--out needs a value' run --out --destructive
refuses '--seed takes a whole number' run --seed -1
refuses '--card is given twice' run --card builtin --card pcsc
refuses "no case matches '5.4.3.14'" run 5.4.3.1 5.4.3.14
refuses "no case matches '5.4.3.'" list 5.4.3.
refuses 'the nearest is commands' run --exclude comands
refuses 'leaves no case' run params --exclude 5.4.5
refuses "unknown target 'usb'" run --card usb
refuses "'127.0.0.1:99999' is no address" run --card tcp:127.0.0.1:99999
refuses 'cannot open none.ini' run --profile none.ini
printf '[keys]\nfile = k.ini\n' >p.ini
printf '\nRK1_DF01 = 00112233\n' >k.ini
refuses 'k.ini:2: RK1_DF01 has 8 hex digits; write 32' run --profile p.ini
refuses "cannot make the folder 'p.ini/x'" run --out p.ini/x
refuses 'give one of --listen' card
[[ ! -e rhctest-out/trace.log ]] || fail "bad input started a run"

# An OpenSSL without the ciphers stops each command that needs them, before it reaches for a card.
printf 'openssl_conf = init\n[init]\nproviders = providers\n[providers]\nbase = base\n[base]\nactivate = 1\n' >bare.cnf
printf '00 84 00 00 08\n' >challenge.apdu
for command in run inspect 'script challenge.apdu' selftest; do
    # shellcheck disable=SC2086
    ! is_linux || OPENSSL_CONF=$work/bare.cnf refuses OpenSSL $command
done
