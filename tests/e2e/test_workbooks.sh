#!/usr/bin/env bash
# The worksheet as an .xlsx workbook.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

python3 "$project/tests/e2e/make_workbooks.py"
lab=(run 4.2.1-1 4.2.1-2 4.2.1-3 4.2.1-4 4.2.1-5 4.2.1-13 4.2.2-36 --measurements)

entered() { jq -c '[.cases[] | [.id, .verdict, .message, .notes]]' rhctest-out/results.json; }
says() { result ".cases[] | select(.id == \"$1\") | [.verdict, .notes[]?] | join(\": \")" "$2"; }
rejects() { refuses "$2" "${lab[@]}" "$1"; }

expect 1 "${lab[@]}" sheet.csv
says 4.2.1-3 'fail: Row 8, the result: 0.3; marked fail; two lines'
wanted=$(entered)
cp same-shared.xlsx same-misnamed.csv
cp sheet.csv same-text.xlsx
for book in same-*; do
    expect 1 "${lab[@]}" "$book"
    [[ $(entered) == "$wanted" ]] || fail "$book reads as $(entered)"
done

expect 1 "${lab[@]}" numbers.xlsx
says 4.2.1-2 'pass: Row 2, the result: 0.3; marked pass'
says 4.2.1-3 'pass: Row 3, the result: 0.001; marked pass; 2024-02-29'
says 4.2.1-4 'pass: Row 4, the result: 12.5%; marked pass; 😀'
says 4.2.1-5 skipped
says 4.2.1-1 'fail: Row 6, width L: 85.634 mm'
says 4.2.1-13 'error: Row 7, test time: 1.5 h'
says 4.2.2-36 'fail: Row 8, mean time between failures: 5.125 h'

expect 1 "${lab[@]}" merged.xlsx
says 4.2.1-3 'fail: Row 4, the result: marked fail'
says 4.2.1-1 'skipped: Row 5, width L: 85.60 mm'

rejects moved.xlsx "moved.xlsx: sheet 'R&D': row 6, column D: '500' cannot be this reading"
rejects error.xlsx 'row 2, column B: the formula gives the error #DIV/0!'
rejects formula.xlsx 'row 2, column B: the formula has no stored result'
rejects time.xlsx 'row 2, column B: the cell holds the date or time 2:30;'
rejects percent.xlsx "'200%' has a unit that does not fit"
rejects key.xlsx 'row 2, column A: the spreadsheet has turned this key into the date 2001-04-02;'
rejects twice.xlsx "the sheets 'A' and 'B' are both filled in"
rejects hidden.xlsx 'hidden sheets are not read'
refuses '标签页“记录”：第 2 行 B 列：公式没有' "${lab[@]}" formula.xlsx --lang zh

rejects long.xlsx 'over the limit of 8192 bytes'
rejects tall.xlsx 'over the limit of 10000 rows'
rejects wide.xlsx 'row 1 is over the limit of 256 columns'
rejects bomb.xlsx 'unpacked, the workbook is over the limit of 33554432 bytes'
rejects liar.xlsx 'the workbook'
truncate -s $((16 * 1024 * 1024 + 1)) bomb.xlsx
rejects bomb.xlsx 'over the limit of 16777216 bytes'
echo pass >word.txt
rejects dtd.xlsx 'has a DTD'
rejects index.xlsx 'xl/worksheets/sheet1.xml is missing or damaged'
head -c 900 same-shared.xlsx >short.xlsx
rejects short.xlsx 'damaged or cut short'
rejects open.ods 'if it is .ods or .xlsb, open it and choose Save As'
printf '\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1' >old.et
rejects old.et 'this is an .xls or .et workbook, or one with a password'
