#!/usr/bin/env bash
# SP 800-22 on a file, and the collection from a card.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

head -c 12500000 /dev/zero | openssl enc -aes-128-ctr -K 000102030405060708090a0b0c0d0e0f -iv 00000000000000000000000000000000 >aes.bin
expect 0 randomness aes.bin --threads 3
# The first 15 columns, as STS 2.1.2 gives them for this data.
[[ $(cut -f1-15 rhctest-out/summary.tsv | sha256sum) == 604ee2e9d819abd509f0724821c75f53ab2a70208b26f196804dfa0371002ff9* ]] || fail "the final table differs from that of STS"
expect 0 randomness aes.bin --threads 1 --streams 7 --out one
cmp one/pvalues.tsv <(head -n $((7 * 188 + 1)) rhctest-out/pvalues.tsv) || fail "threads change the p-values"
holds out '7 streams of 1000000 bits, and 93000000 bits left over'

# Few streams: a pass beside "0 of 1" says why, and one pattern that is 6% too rare is found.
expect 0 randomness aes.bin --streams 1
grep -q '^pass .* 0 of 1 .*\*$' out || fail "no row has lost its one stream"
for report in out rhctest-out/{report.html,junit.xml,results.json}; do
    holds "$report" 'It passes because'
done
expect 0 randomness aes.bin --streams 1 --rule nist
result .totals.pass 0
python3 - <<'END'
bits = f"{int.from_bytes(open('aes.bin', 'rb').read(1500000), 'big'):012000000b}".split("000010111")
joints = ["000010011" if place % 16 == 0 else "000010111" for place in range(len(bits) - 1)]
open("rare", "w").write("".join(part + joint for part, joint in zip(bits, joints + [""])))
END
expect 0 randomness aes.bin --streams 12
expect 1 randomness rare
result '.cases[6] | [.verdict, (.got | test("combined p"))] | join(" ")' 'fail true'

# The collection stops once a selected case cannot recover, and the others say so.
collected() { (($(stat -c %s rhctest-out/random.bin) == $1 * 125000)) || fail "not $1 streams were collected"; }
expect 1 run 5.3 --fault random-stuck-bit
collected 8
result '[.cases[0].verdict, .cases[4].verdict, .totals.pass, .conclusion] | join(" ")' 'fail skipped 0 does-not-conform'
holds out 'stopped after 8 of 100 streams, as 5.3-1 had failed'
holds rhctest-out/summary.tsv undecided
expect 1 report rhctest-out --out again
echo '5.3-1 known' >known
for collects_all in --collect-all '--baseline known'; do
    # shellcheck disable=SC2086
    expect 1 run 5.3-1 5.3-5 5.3-13 --streams 4 --fault random-stuck-bit $collects_all
    collected 4
    result '.cases | map(.verdict) | join(" ")' 'fail pass fail'
done
expect 0 run 5.3-5 --streams 4 --fault random-stuck-bit
collected 4

# Ctrl-C in the collection, a card that is lost in it, and --resume for that card only.
rm -r rhctest-out
serve --seed 1
collect=(run 5.3 5.4.3.5 --streams 3 --card "$card")
background run.log "${collect[@]}"
has_some() { (($(stat -c %s rhctest-out/random.bin 2>/dev/null || echo 0) >= $1)); }
wait_until has_some 8
kill -INT "$pid"
wait "$pid" && fail "an interrupted run passed"
result '[.totals.pass, .totals.error] | join(" ")' '3 15'
cp rhctest-out/random.bin first.bin
first_card=${started[-2]} first_target=$card

serve --variant other-serial
refuses 'the earlier run had another card' run 5.3 5.4.3.5 --streams 3 --card "$card" --resume
refuses 'another selection' run 5.3 --streams 3 --card "$first_target" --resume
refuses 'other settings (--streams 3, and now none)' run 5.3 5.4.3.5 --card "$first_target" --resume

background run.log "${collect[@]}" --resume
runner=$pid
wait_until has_some $(($(stat -c %s first.bin) + 8))
kill "$first_card"
wait "$first_card" || true
background again.log card --listen "${first_target#tcp:}" --seed 2
wait "$runner" || (($? == 1)) || fail "the resumed run broke off: $(cat run.log)"
result '[.totals.error, (.cases[0].notes[1:2][] | .[0:17])] | join(" ")' '0 The link was lost'
[[ $(stat -c %s rhctest-out/random.bin) == 375000 ]] || fail "random.bin has another size"
cmp -n "$(stat -c %s first.bin)" first.bin rhctest-out/random.bin || fail "the first challenges are lost"
(($(wc -l <rhctest-out/trace.log) < 300)) || fail "the challenges are in the trace"
"$rhctest" randomness rhctest-out/random.bin --out file >out || true
cmp rhctest-out/pvalues.tsv file/pvalues.tsv || fail "the run and the file give other p-values"

expect 1 run 5.3-1 5.3-10 --streams 10 --fault random-bias --rule nist --collect-all
result '.cases | map(.verdict) | join(" ")' 'fail pass'
holds out 'Rerun:       rhctest run 5.3-1 --fault random-bias --streams 10 --rule nist'
