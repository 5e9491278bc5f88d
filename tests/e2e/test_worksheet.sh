#!/usr/bin/env bash
# The worksheet: its limits, the forms in which spreadsheets save it, and what it refuses.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

lab=(run 5.4.3.5-1 --measurements)
header='Key,Value,Verdict,Unit,Remark'

entered() { jq -c '[.cases[] | select(.entered) | [.id, .verdict, .message]]' rhctest-out/results.json; }
of() { echo ".cases[] | select(.id == \"$1\") | .$2"; }

# judges VERDICT ROW...: the rows, under $header, give their item this verdict.
judges() {
    local -A statuses=([pass]=0 [skipped]=0 [fail]=1 [error]=3)
    printf '%s\n' "$header" "${@:2}" >rows.csv
    expect "${statuses[$1]}" "${lab[@]}" rows.csv
    result "$(of "${2%%[ ,]*}" verdict)" "$1"
}

# rejects TEXT ROW...
rejects() {
    printf '%s\n' "$header" "${@:2}" >rows.csv
    refuses "rows.csv: $1" "${lab[@]}" rows.csv
}

sizes() { judges "$1" "4.2.1-1 width,$2" "4.2.1-1 height,$3" "4.2.1-1 thickness,$4" "4.2.1-1 radius,$5"; }
width() { sizes "$1" "$2" 53.98 0.81 3.18; }
chamber() { judges "$1" "4.2.1-$2 temperature,$3" "4.2.1-$2 time,$4" "4.2.1-$2 verdict,,$5"; }
wear() { judges "$1" "4.2.1-22 cycles,$2" "4.2.1-22 verdict,,$3"; }
colours() {
    judges "$1" "4.2.1-21 sample L,$2" "4.2.1-21 sample a,$3" "4.2.1-21 sample b,$4" \
        "4.2.1-21 reference L,50.1" "4.2.1-21 reference a,-1.1" "4.2.1-21 reference b,10.3"
}

the_blank_sheet() {
    expect 0 worksheet
    expect 0 worksheet -
    cmp out worksheet.csv || fail "standard output differs from the file"
    echo mine >mine.csv
    refuses "is there already" worksheet mine.csv
    holds mine.csv mine
    refuses "cannot write" worksheet no/folder.csv
    refuses "one file" worksheet a b
    [[ $(head -c 3 worksheet.csv) == $'\xEF\xBB\xBF' ]] || fail "Excel needs the BOM"
    ! grep -E '(^|,)"?([-=+@]|[-0-9./: ]+"?,)' worksheet.csv || fail "a cell reads as a formula or a date"
    holds worksheet.csv "85.57 mm to 85.63 mm"

    expect 0 "${lab[@]}" worksheet.csv
    result '[.cases[] | select(.entered) | [.suite, .verdict]] | [length, unique] | tojson' '[52,[["lab","skipped"]]]'
    jq -r '.cases[] | select(.entered) | .id' rhctest-out/results.json >ids
    expect 0 list endurance lab
    grep -o '^4\.2\.[12]-[0-9]*' out >>ids
    # Rows 17 and 19 are the clauses 5.3 and 5.4.
    diff <(sort ids) <(printf '%s\n' 4.2.1-{{1..16},18,{20..22}} 4.2.2-{1..36} | sort) ||
        fail "the rows of tables 2 and 3 are not there once each"
    expect 3 "${lab[@]}" worksheet.csv --require-all
}

the_limits() {
    sizes pass 85.57 53.95 0.78 2.88
    sizes pass 85.63 54.01 0.84 3.48
    sizes fail 85.5699 53.9499 0.7799 2.8799
    result "$(of 4.2.1-1 got)" "85.5699 mm; 53.9499 mm; 0.7799 mm; 2.8799 mm"
    sizes fail 85.6301 54.0101 0.8401 3.4801
    result "$(of 4.2.1-1 got)" "85.6301 mm; 54.0101 mm; 0.8401 mm; 3.4801 mm"
    width pass 85.63000000000001
    width pass 85.56999999999999
    width fail 85.63000001

    colours pass 53.1 2.9 10.3
    result "$(of 4.2.1-21 'notes[-1]')" "Delta E*ab: 5.00"
    colours pass 50.1 -1.1 5.3
    colours fail 53.1 2.9 10.31
    result "$(of 4.2.1-21 got)" 5.00001
    colours fail 53.1 −5.1 22.3
    result "$(of 4.2.1-21 got)" 13.00
    colours fail 100 150 -150
    colours skipped 50.1 -1.1 ""

    chamber pass 13 50 2 pass
    chamber error 13 49.9 2 pass
    chamber error 13 50 "119 min" pass
    chamber fail 13 45 1 fail
    chamber pass 14 0℃ 120分钟 合格
    chamber pass 14 "-5 °C" 2小时 合格
    chamber error 14 0.1 2 pass
    chamber error 14 0 1.99 pass
    chamber error 14 0 90,,min pass
    wear pass 200圈 pass
    wear error 199 pass
    wear fail 200 fail
    judges pass "4.2.2-36 MTBF,5000"
    judges fail "4.2.2-36 MTBF,4999.9"
}

the_operators_word() {
    width fail 85.64,pass
    width skipped ,pass
    holds rhctest-out/results.json "lacks a number for width L"
    width skipped 合格
    width fail 85.60,fail
    sizes fail 85.7 "" "" ""
    chamber skipped 13 "" 2 pass
    chamber skipped 13 50 2 ""
    judges skipped "4.2.2-7,13.56,,MHz"
    judges pass "4.2.2-7,13.56,pass,MHz,on the bench"
    result "$(of 4.2.2-7 'notes[0]')" "Row 2, the result: 13.56 MHz; marked pass; on the bench"
    for word in PASS 合格 " 合格。" 通过 √ ＯＫ; do judges pass "4.2.1-3,,$word"; done
    for word in Fail 不合格 "不 合格" 未通过 ×; do judges fail "4.2.1-3,,$word"; done
    for word in "" / — N/A 未测; do judges skipped "4.2.1-3,,$word"; done
    judges fail "4.2.1-3,不合格"
    judges error "4.2.1-3,,出错"
}

the_numbers() {
    for number in 85.63mm "85.63 毫米" '"85,63"' '"85,630 mm"' 85.630 ８５．６３ 85。63 +85.63 \
        8.563E+01 "8.563 cm" "85630 µm" $'85.63\u00A0mm'; do
        width pass "$number"
        result "$(of 4.2.1-1 'notes[0]')" "Row 2, width L: 85.63 mm"
    done
    for number in '"12,500.0"' '"12.500,0 h"' "12 500" "12'500" 1.25e4; do
        judges pass "4.2.2-36,$number"
        result "$(of 4.2.2-36 'notes[0]')" "Row 2, mean time between failures: 12500 h"
    done
}

# Fills the real worksheet in, with tabs between the cells and no quotes.
fill_in() {
    tr -d '\r' <worksheet.csv | sed '1s/^\xEF\xBB\xBF//' | awk -F, -v OFS='\t' '
        BEGIN {
            count = split("width=85.63;height=53.98;thickness=0.85;radius=3.18;temperature=50;time=2.5;" \
                "sample L=51.5;sample a=-3.25;sample b=7;reference L=50;reference a=-3;reference b=7;" \
                "cycles=200;MTBF=5000", pairs, ";")
            for (i = 1; i <= count; i++) { split(pairs[i], pair, "="); values[pair[1]] = pair[2] }
        }
        NR == 1 { print $1, $2, $5, $6, $7, $8; next }
        {
            name = substr($1, index($1, " ") + 1)
            verdict = name != "verdict" || /^4.2.1-5 / ? "" : /^4.2.2-19 / ? "不合格" : "合格"
            print $1, $2, values[name], name == "width" ? "mm" : "", verdict, ""
        }'
}

# reads_the_same NAME: standard input is the filled sheet in another form.
reads_the_same() {
    cat >"$1.csv"
    expect 1 "${lab[@]}" "$1.csv"
    [[ $(entered) == "$wanted" ]] || fail "$1.csv reads differently"
}

the_forms() {
    fill_in >tabs.csv
    expect 1 "${lab[@]}" tabs.csv
    result '[.cases[] | select(.verdict != "pass") | .id + " " + .verdict] | sort | join(", ")' \
        "4.2.1-1 fail, 4.2.1-14 error, 4.2.1-5 skipped, 4.2.2-19 fail"
    wanted=$(entered)
    tr '\t' , <tabs.csv >plain
    reads_the_same commas <plain
    sed '1s/^/\xEF\xBB\xBF/; s/$/\r/' plain | reads_the_same bom
    tr '\n' '\r' <plain | reads_the_same returns
    for encoding in GBK UTF-16 UTF-16LE UTF-16BE; do
        iconv -f UTF-8 -t "$encoding" plain | reads_the_same "$encoding"
    done
    sed 's/不合格/fail/; s/合格/pass/' plain | LC_ALL=C tr '\200-\377' '?' | reads_the_same western
    sed -E 's/\t/;/g; s/(;-?[0-9]+)\./\1,/' tabs.csv | reads_the_same semicolons
    sed -E 's/(\t-?[0-9]+)\./\1,/; s/\t/","/g; s/.*/"&"/' tabs.csv | reads_the_same quoted
    sed 's/85.63/& mm/; s/,2.5,/,2.5h,/; s/,5000/&小时/' plain | reads_the_same units
    sed 's/$/\n\n,,,,,/' plain | reads_the_same gaps
    printf '%s\n' 'sep=,' '"Sample 7; ""A"", batch 2",,' '编号：2026-7' '' "$(cat plain)" 'Signed:,' | reads_the_same titled
    awk -F, -v OFS=, '{ print $5, NR, $6, $4, $3, $1 }' plain | reads_the_same reordered
    sed '1s/$/,Remarks,Tester/; 2,$s/$/,seen,A/' plain | reads_the_same widened
    (head -n 1 plain && tac plain) | reads_the_same reversed
    sed -E '1s/[A-Z][a-z]+ //g' plain | reads_the_same chinese
}

the_refusals() {
    rejects "row 2, column B: '5,000' may be 5 h or 5000 h" '4.2.2-36,"5,000"'
    rejects "row 2, column B: '5.000' may be 5 h or 5000 h" 4.2.2-36,5.000
    for number in "85.6/85.7" "85.6 85.7" 85、6 85.6.1 85.6- ">85" =85+0.6 nan 1e999 "85.6±0.1" 8月5日; do
        rejects "row 2, column B: '$number' is not one number" "4.2.1-1 width,$number"
    done
    rejects "row 2, column B: '3.37 in' has a unit that does not fit" "4.2.1-1 width,3.37 in"
    rejects "row 2, column D: 'F' is no unit" "4.2.1-13 temperature,122,,F"
    rejects "row 2, column B: '-85.6' cannot be" "4.2.1-1 width,-85.6"
    for row in "1-13 temperature,500" "1-14 temperature,-200" "1-13 time,720" "1-1 width,856" \
        "1-1 height,5.398" "1-1 thickness,8.1" "1-1 radius,31.8" "1-22 cycles,20000" \
        "1-21 sample L,0" "1-21 sample a,180" "2-36,0" "2-36,5e8"; do
        rejects "row 2, column B: '${row#*,}' cannot be" "4.2.$row"
    done
    rejects "row 2, column B: '101' cannot be" "4.2.1-21 sample L,101"
    rejects "row 2, column B: '199.500' cannot be" "4.2.1-22 cycles,199.500"
    rejects "row 2, column B: '85' seems cut in two" "4.2.1-1 width,85,60,,mm,"
    rejects "row 2, column C: '基本合格' is no verdict" 4.2.1-3,,基本合格
    rejects "row 2, column C: 'x' is no verdict" 4.2.1-3,,x
    rejects "row 2, column C: 'pass' contradicts" 4.2.1-3,不合格,pass
    rejects "row 2, column C: '未测' contradicts" 4.2.2-36,6000,未测
    rejects "row 2, column E: '不合格' is a verdict" 4.2.2-36,6000,,,不合格
    rejects "row 2, column F: 'fail' stands under no heading" 4.2.2-36,6000,,,,fail
    rejects "row 4, column A: '4.2.1-3' is filled in on row 2 too" $'4.2.1-3,,fail,,"two\nlines"' "" 4.2.1-3,,pass
    for key in 4.2.1-1 4.2.1-15 4.2.2-37 ""; do
        rejects "row 2, column A: '$key' is no key" "$key,,pass"
    done
    rejects "row 2, column E: a quotation mark" '4.2.1-3,,pass,,"oops' 4.2.1-4,,fail
    rejects "row 2, column E: a quotation mark" '4.2.1-3,,pass,,"oops' '4.2.1-4,,fail,,"bent"'
    header=Key,Value rejects "row 1: the header has no column 'Verdict"
    header="Key,Value,Verdict,Value 2" rejects "row 1, column D: an earlier column"
    header="" rejects "no row has the headings"

    rejects "row 2, column E: the row is over the limit of 8192 bytes" "4.2.1-3,,,,$(printf '%09000d' 0)"
    rejects "it is over the limit of 10000 rows" "$(seq 10000)"
    head -c 1048577 /dev/zero >large.csv
    refuses "over the limit of 1048576 bytes" "${lab[@]}" large.csv
    refuses "cannot open" "${lab[@]}" absent.csv
}

text_stays_text() {
    judges fail $'4.2.1-3,,fail,,<script>\e[2J&'
    result "$(of 4.2.1-3 'notes[0]')" 'Row 2, the result: marked fail; <script>\x1B[2J&'
    lacks out $'\e[2J'
    lacks rhctest-out/report.html '<script>\x1B'
    xmllint --noout rhctest-out/junit.xml || fail "junit.xml is broken"
    rejects "row 2, column C: '\\x1B[2J x' is no verdict" $'4.2.1-3,,"\e[2J\nx"'
}

direction_marks_are_shown() {
    local name=$'a\xE2\x80\xAEb'
    printf '%s\n' "$header" "4.2.1-3,,fail,,$name" >"$name.csv"
    expect 1 "${lab[@]}" "$name.csv" --build "$name" --out "$name"
    holds out 'The reports are in a\u202Eb'
    holds "$name/report.html" 'marked fail; a\u202Eb'
    ! grep -rlF "$name" out err "$name" || fail "a direction mark came through"
}

in_chinese() {
    holds worksheet.csv "at least 200 cycles / 不小于 200 圈"
    holds worksheet.csv "终端应符合 GB 4943。"
    printf '%s\n' "$header" "4.2.1-13 temperature,45" "4.2.1-1 width,85.6" "4.2.1-3,,fail" >rows.csv
    expect 1 "${lab[@]}" rows.csv --lang zh
    holds rhctest-out/report.html "试验温度：预期 不小于 50 ℃，实际 45 ℃；试验条件低于要求"
    holds rhctest-out/report.html '记录表缺少“高度 W”的数值'
    holds rhctest-out/report.html "操作员填写的结论为不合格"
    printf '%s\n' "$header" '4.2.2-36,"5,000"' >rows.csv
    refuses 'rows.csv：第 2 行 B 列：“5,000”既可能是 5 h，也可能是 5000 h' "${lab[@]}" rows.csv --lang zh
}

the_blank_sheet
in_chinese
the_limits
the_operators_word
the_numbers
the_forms
the_refusals
text_stays_text
direction_marks_are_shown

# An item that failed stays so when the run goes on, and under a second sheet that leaves it blank.
width fail 90
refuses 'give it again with --measurements' run 5.4.3.5-1 --resume
expect 1 "${lab[@]}" rows.csv --resume
expect 0 worksheet untouched.csv
expect 1 report rhctest-out --measurements untouched.csv --out again
result "$(of 4.2.1-1 verdict)" fail again
