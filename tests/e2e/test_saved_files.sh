#!/usr/bin/env bash
# Profiles, key files, scripts and baselines read the same in each form that people save or type.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

# Each form turns standard input into the file.
form_plain() { cat; }
form_bom() { printf '\xEF\xBB\xBF' && cat; }
form_gbk() { iconv -f UTF-8 -t GBK; }
form_utf16le() { iconv -f UTF-8 -t UTF-16LE; }
form_utf16be() { iconv -f UTF-8 -t UTF-16BE; }
form_utf16le_bom() { form_bom | form_utf16le; }
form_utf16be_bom() { form_bom | form_utf16be; }
form_crlf() { sed 's/$/\r/'; }
form_cr() { tr '\n' '\r'; }
form_indented() { sed 's/^/ \t　/; s/$/ /'; }
form_upper_names() { LC_ALL=C sed -E 's/^[][a-z_-]+/\U&/'; }
form_lower_case() { LC_ALL=C tr '[:upper:]' '[:lower:]'; }
form_spaced_hex() { sed -E 's/(^| )([0-9A-F]{2})([0-9A-F]{2})([0-9A-F]{2})/\1\2 \3 \4 /'; }
form_colon_hex() { sed -E 's/(^| )([0-9A-F]{2})([0-9A-F]{2})([0-9A-F]{2})/\1\2:\3:\4:/'; }
form_full_width_marks() { sed 's/ = /＝/; s/ *;/；/; s/\[/【/; s/]/】/'; }
form_full_width_letters() { sed 's/F/Ｆ/g; s/0/０/g; s/5/５/g; s/_/＿/g; s/r/ｒ/g'; }
form_quotes() { sed -E 's/= ([^;]*[^; ])/= "\1"/'; }
form_single_quotes() { form_quotes | tr '"' "'"; }
form_curly_quotes() { form_quotes | sed 's/"/“/; s/"/”/'; }
form_pasted() { sed 's/ = /\xC2\xA0=\xE2\x80\x8B /'; }
form_no_last_newline() { head -c -1; }
form_notepad_in_china() { form_full_width_marks | form_no_last_newline | form_crlf | form_gbk; }
forms=$(declare -F | sed -n 's/.* form_/form_/p')

cat >profile.txt <<'END'
; 样卡的配置
[card]
name = 样卡（甲） 7 ; 第一批
card_factor = 0081866B00001015
[keys]
provider = software
file = 密钥（新）.ini
[key-ids]
RK1_DF02 = 8C
[rig]
steps = 2000
END
{ echo '; 密钥' && grep -v '^;' "$project/fixtures/test-keys.ini"; } >keys.txt
cat >script.txt <<'END'
; 选择主文件
reset
00A40000023F00 = 9000 ; 成功
00FF0000 = 6D00
END
printf '%s\n' '; 已知的问题' '5.4.3.5-1 = 已知' >baseline.txt
expect 1 run 5.4.3.5-1 --fault challenge-constant --out earlier

settings='[.sample, .profile_digest, .key_check]'
for form in form_plain $forms; do
    echo "$form"
    "$form" <profile.txt >profile.ini
    "$form" <keys.txt >密钥（新）.ini
    "$form" <script.txt >script.apdu
    expect 0 run 5.4.3.6-1 --require-all --profile profile.ini
    result .sample '样卡（甲） 7'
    : "${plain_settings:=$(jq -r "$settings" rhctest-out/results.json)}"
    result "$settings" "$plain_settings"
    expect 0 script script.apdu --require-all
    result '[.totals.cases, .totals.pass] | join(" ")' '2 2'
    "$form" <baseline.txt >baseline
    expect 0 report earlier --baseline baseline
    result '.cases[0].known_failure' 已知
done

# What cannot be read for sure is refused, with its place.
cp profile.txt profile.ini
: >密钥（新）.ini
refuses '密钥（新）.ini holds no key' run --profile profile.ini
printf '[card]\r\n\r\nname = Caf\xE9 \r\n' >profile.ini
refuses 'not text in UTF-8, UTF-16 or GBK (see line 3)' run --profile profile.ini
{ printf '\xEF\xBB\xBF' && printf 'a\n; 样卡\n' | form_gbk; } >profile.ini
refuses '(see line 2)' run --profile profile.ini
: >script.apdu
refuses 'script.apdu:1: the script ends with no command' script script.apdu
