#!/usr/bin/env bash
# Input at each stated limit is read, and input past it is refused in one line.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

# repeated COUNT CHARACTER
repeated() { head -c "$1" /dev/zero | tr '\0' "$2"; }

# pad FILE SIZE: fills the file up with blank lines.
pad() {
    local missing=$(($2 - $(stat -c %s "$1")))
    { yes "$(repeated 4000 ' ')" || true; } | head -c "$missing" >>"$1"
}

# size_limit SIZE FILE ARGUMENT...
size_limit() {
    cp "$2" unpadded
    pad "$2" "$1"
    expect 0 "${@:3}"
    echo >>"$2"
    refuses "$2 is over the limit of $1 bytes" "${@:3}"
    mv unpadded "$2"
}

# line_limit FILE ARGUMENT...
line_limit() {
    cp "$1" unpadded
    { printf '#' && repeated 8191 x && echo && cat unpadded; } >"$1"
    expect 0 "${@:2}"
    { printf '#' && repeated 8192 x && echo && cat unpadded; } >"$1"
    refuses "$1:1: the line is over the limit of 8192 bytes" "${@:2}"
    mv unpadded "$1"
}

mebibyte=$((1024 * 1024))
printf '[keys]\nfile = keys.ini\n' >profile.ini
cp "$project/fixtures/test-keys.ini" keys.ini
for file in profile.ini keys.ini; do
    size_limit "$mebibyte" "$file" run --dry-run --profile profile.ini
    line_limit "$file" run --dry-run --profile profile.ini
done
refuses '/dev/zero is over the limit' run --profile /dev/zero

# A key file names no further one, so files nest one deep.
echo 'file = profile.ini' >>keys.ini
refuses 'file is set twice' run --profile profile.ini

echo '0084000008 = 9000' >script.apdu
size_limit $((16 * mebibyte)) script.apdu script script.apdu
line_limit script.apdu script script.apdu
seq 9999 | sed 's/.*/reset/' >>script.apdu
expect 0 script script.apdu
echo reset >>script.apdu
refuses 'script.apdu:10001: the script is over the limit of 10000 commands' script script.apdu
seq 5000 | sed 's/.*/00\\/' >script.apdu
refuses 'script.apdu:1: the line is over the limit' script script.apdu
repeated 524 0 >script.apdu
refuses 'a command has 4 to 261 bytes, and this has 262' script script.apdu

expect 0 run 5.4.3.6-1 --out earlier
size_limit $((32 * mebibyte)) earlier/results.json report earlier/results.json
{ printf '{"cases":' && repeated 100000 '['; } >deep.json
refuses 'maximum parsing depth' report deep.json
refuses 'maximum parsing depth' report earlier --baseline deep.json

for value in '{}' 0; do
    { printf '{"cases":[' && repeated 600001 , | sed "s/,/$value,/g" && echo '0]}'; } >many.json
    refuses 'many.json: it is over the limit of 600000 values' report many.json
    refuses 'many.json: it is over the limit of 600000 values' report earlier --baseline many.json
done
jq '.notes = ["\"" + "{,[" * 600001]' earlier/results.json >quoted.json
expect 0 diff earlier quoted.json

echo '5.4.2.1 a reason' >baseline.txt
size_limit $((32 * mebibyte)) baseline.txt report earlier --baseline baseline.txt
repeated 8193 '#' >baseline.txt
refuses 'line 1: the line is over the limit of 8192 bytes' report earlier --baseline baseline.txt

# refuses_sheet TEXT COUNT CHARACTER: the empty worksheet, with these at its end.
refuses_sheet() {
    { "$rhctest" worksheet - && repeated "$2" "$3"; } >sheet.csv
    refuses "$1" report earlier --measurements sheet.csv
}
refuses_sheet "over the limit of $mebibyte bytes" "$mebibyte" '\n'
refuses_sheet 'over the limit of 10000' 10000 '\n'
refuses_sheet 'over the limit of 8192 bytes' 8193 x

jq '.notes = [range(2005) | tostring]' earlier/results.json >talkative.json
expect 0 report talkative.json
result '.notes[2000]' '5 more are left out'
