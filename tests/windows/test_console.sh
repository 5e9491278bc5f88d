#!/usr/bin/env bash
# Chinese in the console, in arguments and in paths; the PIN prompt; Ctrl-C.
# shellcheck source=tests/windows/wine.sh
source "$(dirname "$0")/wine.sh"

# at_console STATUS [AWAITED KEYS]... -- ARGUMENT...: the file out gets the screen, with no spaces.
at_console() {
    local status=0 arguments=("${@:2}")
    python3 "$project/tests/windows/at_console.py" "${arguments[@]}" >out 2>err || status=$?
    ((status == $1)) || fail "${*:2} ended with $status, not $1"
}

# In GBK, 誠 ends in a backslash, and 𠀀 is not there at all.
mkdir 配置
cp "$project/fixtures/test-keys.ini" 配置/密钥.ini
printf '[card]\r\nname = 样品甲\r\n[keys]\r\nfile = 密钥.ini\r\n' | iconv -t GBK >配置/配置.ini
at_console 1 -- "$rhctest" run 5.4.3.7-5 --fault read-one-past-end --lang zh \
    --profile '配置\配置.ini' --out "$(windows_path "$work/数据 誠/𠀀")"
holds out 样品甲
holds out 卡片结论：不符合
holds '数据 誠/𠀀/report.html' 样品甲
expect 0 verify "数据 誠\\𠀀\\"
at_console 0 -- "$rhctest" init - --lang zh
holds out 样品1

# What is redirected is in the console's code page if that is Chinese.
printf '%s\r\n' '@chcp 936' '@set '{LC_ALL,LC_CTYPE,LANG}= \
    "@$(windows_path "$built/rhctest.exe") list 5.4.3.5-1 --lang zh >gbk" >chinese.cmd
at_console 0 -- wine cmd /c chinese.cmd
iconv -f GBK gbk >decoded || fail "the output is not in GBK"
holds decoded 随机数

# No shell expands wildcards there.
for number in 1 2; do openssl rand -out "样本 $number.bin" 125000; done
"$rhctest" randomness '样本*.bin' >out || true
holds out '2 files from 样本 1.bin to 样本 2.bin'

serve_natively --sam all-keys
printf '[keys]\nprovider = sam\n[sam]\ntarget = %s\n' "$card" >sam.ini
serve_natively
with_sam=(-- "$rhctest" run 5.4.2.2 --card "$card" --profile sam.ini)
at_console 0 PIN: '12349\x7f56\r' "${with_sam[@]}"
lacks out 1234
at_console 2 PIN: '1234\x03' "${with_sam[@]}"
holds out itwasnotsent
at_console $((0xC000013A % 256)) PIN: interrupt "${with_sam[@]}"

# Ctrl-C while the card holds test data. The card is stopped until the notice shows.
card_data() { "$native" inspect --show-holder --card "$card" | sed '/^DF02/,$d'; }
rogue stop DC 12
card_data >before
(wait_until is_stopped "$pid" && sleep 3 && kill -CONT "$pid") &
started+=("$!")
at_console 3 5.4.3.11-1 interrupt -- "$rhctest" run 5.4.3.11-1 5.4.3.11-2 --card "$card" --timeout 60 --lang zh
holds out 恢复原状
holds rhctest-out/trace.log '> 04DC'
card_data | diff before - || fail "the card is not as it was"
has_all_reports
result '.cases[1].unfinished' true
