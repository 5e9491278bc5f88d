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
refuses 'line 1: a group of 7 hex digits' randomness addressed --format hex
refuses '--bits takes a whole number from 100 to 100000000' randomness raw --bits 99
refuses '--rule takes one of calibrated|nist' randomness raw --rule strict

for pattern in '\0' '\377' U '\1\2\3\376\377'; do
    # shellcheck disable=SC2059
    printf "$pattern%.0s" $(seq 125000) >stuck
    expect 1 randomness stuck
    ! grep -qiE 'nan|inf|\s-[0-9]\.' rhctest-out/*.tsv || fail "$pattern gives no probability"
done

# What real tools write. The data has rows that repeat, and ends within a word.
{ head -c 6000 aes.bin && head -c 64 /dev/zero && tail -c 3937 aes.bin; } >small
"$rhctest" randomness small --bits 40004 --out small.out >out || (($? == 1))
# reads_as TEXT ARGUMENT...: it gives the p-values of the small file.
reads_as() {
    local text=$1
    shift
    "$rhctest" randomness --bits 40004 "$@" >out 2>err || (($? == 1)) || fail "$* is refused"
    holds out "$text"
    cmp small.out/pvalues.tsv rhctest-out/pvalues.tsv || fail "$* reads as other bits"
}
# dumps_as TEXT COMMAND...: a tool that is not installed is left out.
dumps_as() {
    local text=$1 tool words
    shift
    for tool; do
        read -ra words <<<"$tool"
        command -v "${words[0]}" >/dev/null || { echo "not tried: $tool" && continue; }
        "${words[@]}" small >"${tool// /_}"
        reads_as "taken as $text" - < <(cat "${tool// /_}")
    done
}
dumps_as 'a dump with addresses' xxd 'xxd -a -g4' 'xxd -g1 -u -c 30' 'xxd -b' 'hexdump -C' \
    'od -tx1' 'od -Ax -tx1z' 'od -Ad -tx1'
dumps_as 'a dump of little-endian words' 'xxd -e' hexdump 'od -x' 'od -Ax -tx4z' 'od -An -v -tx2'
dumps_as 'a C array' 'xxd -i'
dumps_as hex 'xxd -p' 'od -An -v -tx1z'
sed 's/$/  /' od_-Ax_-tx4z >padded
reads_as 'little-endian' padded
iconv -t UTF-16 od_-tx1 >wide
reads_as '按“带地址的转储”格式读取' wide --lang zh
head -c 10000 /dev/zero | od -tx1 >stuck
expect 1 randomness stuck --bits 80000

# A constant column may be a tag or a stuck byte, and only the user can tell.
basenc --base16 -w 16 raw | sed 's/^../04/' >column
refuses 'from line 1 on, column 1 is constant' randomness column
expect 1 randomness column --format hex --bits 100000
sed 's/$/ SW=9000/' column >answers
expect 1 randomness answers --format trusted --bits 100000
holds out 'taken as hex lines, less their status words: 8 streams'
basenc --base16 -w 2 raw | sed 's/^0//' | tr -d '\n' >stripped
refuses 'half the digits 0 are missing' randomness stripped
od -An -v -tu4 raw >decimal
refuses 'no digit above 9' randomness decimal
od -An -tx1 small >starred
refuses 'make the dump again with -v' randomness starred
basenc --base64 raw >base64
refuses 'looks like base64' randomness base64
gzip -k raw
refuses 'in the format gzip' randomness raw.gz

# Pieces of one capture, in natural order and mixed forms.
mkdir pieces empty pieces/old
head -c 3000 small >pieces/2.bin
head -c 6000 small | tail -c 3000 | od -tx1 >pieces/10.txt
tail -c +6001 small >pieces/11.bin
echo 'Our samples' | tee pieces/README.txt pieces/.note pieces/Thumbs.db >pieces/desktop.ini
reads_as '3 files from pieces/2.bin to pieces/11.bin, joined as one capture' pieces
holds out 'passed over: 2 (pieces/old, pieces/README.txt)'
reads_as 'raw bytes; a dump with addresses' pieces/1* pieces/2.bin
refuses 'the folder empty holds no capture' randomness empty
refuses 'cannot open missing' randomness small missing

# A sample a file: what is left over at the end of one does not shift the next.
mkdir samples
for i in $(seq 12); do
    head -c $((i * 1000)) aes.bin | tail -c 1000 | cat - <(printf 'end') >"samples/s$i.bin"
done
head -c 12000 aes.bin >joined
expect 0 randomness joined --bits 8000 --out joined.out
expect 0 randomness samples --bits 8000 --out samples
expect 0 randomness samples ./samples/s1.bin --bits 8000 --out samples
holds out '12 streams of 8000 bits, and 288 bits left over'
holds out 'Files given twice and read once: 1'
cmp joined.out/pvalues.tsv samples/pvalues.tsv || fail 'the samples are shifted or out of order'
grep -qr "$(sha256sum samples/s7.bin)" samples || fail "a sample's digest is not in the evidence"
basenc --base16 samples/s3.bin >samples/s20.hex
refuses 'samples/s3.bin and samples/s20.hex hold the same data' randomness samples --bits 8000
head -c 500 raw.gz | tail -c 400 >samples/s20.hex
expect 0 randomness samples --bits 8000
holds out 'samples/s20.hex holds 3200 bits, less than a stream, and is not judged'
mv samples/s20.hex samples/s5b.bin
refuses 'samples/s5b.bin holds 3200 bits, less than a stream of 8000' randomness samples --bits 8000
head -c 1000 /dev/zero | tee zero1 >zero2
expect 1 randomness zero1 zero2 --bits 8000
