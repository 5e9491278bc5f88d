#!/usr/bin/env bash
# GM/T 0005, on a file and on a card.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

head -c 2500000 /dev/zero | openssl enc -aes-128-ctr -K 000102030405060708090a0b0c0d0e0f -iv 00000000000000000000000000000000 >aes.bin

# A separate computation in NumPy gave these values too.
gives() { [[ $(sha256sum <rhctest-out/pvalues.tsv) == $1* ]] || fail "the values differ: $(sha256sum <rhctest-out/pvalues.tsv)"; }
for kernels in best portable; do
    RHCTEST_KERNELS=$kernels expect 1 randomness aes.bin --battery gmt --streams 1
    gives d3ac322e0d1d4e59ba3dd97689567864
done
# One row of this sample is under 0.01, which the standard's rule does not forgive.
result '[.totals.pass, .cases[8].verdict] | join(" ")' '14 fail'
holds out 'this is a trial'
holds out '(measured: 18894 of 100000)'
expect 0 randomness aes.bin --battery gmt --bits 20000
gives 4b83eadbbd9006fa15cb20beea202b77
result '[.totals.skipped, .cases[0].rows[0].least_passed, .gmt_conclusion] | join(" ")' '3 981 passes-uncertified'
lacks out trial
head -c 125000 /dev/zero >zeros
expect 1 randomness zeros --battery gmt
! grep -qiE 'nan|inf' rhctest-out/*.tsv || fail "a constant sample gives no probability"
refuses 'samples of 20000, 1000000 or 100000000 bits' randomness aes.bin --battery gmt --bits 100000
refuses 'sets its own parameters' randomness aes.bin --battery gmt --serial 4
refuses 'sets its own parameters' randomness aes.bin --battery gmt --rule nist

# It runs only when selected, on the collection of 5.3, and leaves the card's conclusion alone.
expect 0 run --dry-run
lacks out gmt-
expect 0 run 5.3-1 gmt-5.1 --streams 2
result .gmt_conclusion incomplete
(($(stat -c %s rhctest-out/random.bin) == 250000)) || fail "the challenges were collected twice"
"$rhctest" randomness rhctest-out/random.bin --battery gmt --out file >out || true
cmp rhctest-out/gmt-pvalues.tsv file/pvalues.tsv || fail "the run and the file give other values"
expect 0 verify rhctest-out
expect 1 run gmt --fault random-stuck-bit --streams 1000
result '[.cases[0].rows[0].total, .conclusion, .gmt_conclusion] | join(" ")' '20 incomplete does-not-conform'
holds rhctest-out/pvalues.tsv q_value
holds rhctest-out/report.html 'Conclusion by GM/T 0005'
expect 1 report rhctest-out --out again
expect 1 run 5.3-5 gmt-5.1 --fault random-stuck-bit --streams 3
result '.cases | map(.verdict) | join(" ")' 'pass fail'
