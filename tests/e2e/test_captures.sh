#!/usr/bin/env bash
# 'rhctest randomness' on captures as people keep them.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

head -c 125000 /dev/zero | openssl enc -aes-128-ctr -K 000102030405060708090a0b0c0d0e0f -iv 00000000000000000000000000000000 >aes.bin

# Each form of the same bits, cut into streams of a prime length.
head -c 100001 aes.bin >raw
basenc --base2msbf -w 25 raw | sed 's/^/   /' >ascii
basenc --base16 -w 75 raw >hex
od -An -v -tx1 raw | sed 's/$/\r/' >spaced
{ printf '\357\273\277' && od -An -v -tx1 raw | sed 's/ \(..\)/0x\1, /g'; } >listed
iconv -t UTF-16 spaced >wide
expect 0 randomness raw --bits 100003 --out raw.out
holds out 'taken as raw bytes: 7 streams of 100003 bits, and 99987 bits left over'
holds out 'warning: its p-values are given and not judged'
for form in ascii hex spaced listed wide; do
    expect 0 randomness - --bits 100003 <"$form"
    holds out "taken as $([[ $form == ascii ]] && echo ASCII || echo hex)"
    cmp raw.out/pvalues.tsv rhctest-out/pvalues.tsv || fail "$form reads as other bits"
done
expect 1 randomness hex --format raw --bits 100000
expect 1 randomness - --streams 3 --bits 5000 </dev/zero # which never ends

refuses 'it holds 800008 bits, and 1 stream needs 1000000 bits (125000 bytes)' randomness raw
refuses '9 streams need 900000 bits (225000 hex digits)' randomness hex --bits 100000 --streams 9
printf 'AB CD\nEF Q1\n' >prose
refuses "prose: line 2: this text is neither hex nor 0 and 1, as it holds the character 'Q'" randomness prose
od -v -tx1 raw >addressed
refuses 'line 1: a group of 7 hex digits' randomness addressed
basenc --base64 -w 0 raw >base64
refuses 'neither hex nor 0 and 1' randomness base64
refuses '--bits takes a whole number from 100 to 100000000' randomness raw --bits 99
refuses '--rule takes one of calibrated|nist' randomness raw --rule strict

for pattern in '\0' '\377' U '\1\2\3\376\377'; do
    # shellcheck disable=SC2059
    printf "$pattern%.0s" $(seq 125000) >stuck
    expect 1 randomness stuck
    ! grep -qiE 'nan|inf|\s-[0-9]\.' rhctest-out/*.tsv || fail "$pattern gives no probability"
done
