#!/usr/bin/env bash
# report.html in Chromium: its filter and width on screen, and its pages in print.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=reports.sh
source "$project/tests/e2e/reports.sh"

for tool in chromium pdftotext pdfinfo fc-list; do
    command -v $tool >/dev/null || skip "$tool is not installed"
done
[[ -n $(fc-list :lang=zh) ]] || skip "no Chinese font is installed"

# It opens only this test's files, and can look up no host. Its sandbox cannot start in a container.
browse() {
    HOME=$work timeout 120 chromium --headless --no-sandbox --disable-gpu --disable-dev-shm-usage \
        --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' \
        --user-data-dir="$work/browser" "$@" 2>err
}
browse --dump-dom about:blank >out || skip "chromium does not start here: $(tail -n 1 err)"

# probe FOLDER WIDTH: presses each button of the filter in a copy that may run a script.
probe() {
    grep -v Content-Security-Policy "$1/report.html" >probe.html
    cat >>probe.html <<'END'
<script>
const shown = query => [...document.querySelectorAll(query)].filter(e => e.offsetHeight).length;
const lines = [...document.querySelectorAll("label")].map(label => {
    label.click();
    return `${label.htmlFor}: ${shown("tr[class*=has-]")} rows, ${shown("article")} findings`;
});
document.querySelector("label").click();
const root = document.documentElement;
lines.push(`overflow: ${root.scrollWidth - root.clientWidth}`);
lines.push(`answer in view: ${document.querySelector(".answer").offsetTop < innerHeight}`);
lines.push(`for print only: ${shown(".blank, .in-print")}`);
document.body.textContent = lines.join("\n");
</script>
END
    browse --window-size="$2,800" --dump-dom "file://$work/probe.html" | sed -n '/<body>/,$p' >out
}

# print_pages FILE: its text goes to the file out, with a form feed after each page.
print_pages() {
    browse --no-pdf-header-footer --print-to-pdf=report.pdf "file://$work/$1"
    pdfinfo report.pdf >info
    holds info "(A4)"
    pdftotext -layout report.pdf out
}

# One failure, among passes and the skipped rows of an empty worksheet.
"$rhctest" worksheet - >sheet.csv
sed 's/^temperature.*/temperature = 28/; /^contact/d' "$project/examples/details.ini" >details.ini
expect 1 run params powerloss --fault read-record-p2-one-value --measurements sheet.csv \
    --details details.ini --out failing
count() { jq ".totals.$1" failing/results.json; }
for width in 1280 500; do
    probe failing $width
    holds out "show-all: $(count cases) rows, 1 findings"
    holds out "show-pass: $(count pass) rows, 0 findings"
    holds out "show-fail: 1 rows, 1 findings"
    holds out "show-skipped: $(count skipped) rows, 0 findings"
    holds out "overflow: 0"
    holds out "for print only: 0"
    holds out "answer in view: true"
done

# Print is whole whatever the filter says.
sed "s/ checked>/>/; s/id='show-fail'/& checked/" failing/report.html >filtered.html
print_pages filtered.html
for id in $(jq -r '.cases[].id' failing/results.json); do holds out "$id "; done
# With some fonts, pdftotext takes a wide space for a line's end.
page_text() { pdftotext -f "$1" -l "$1" report.pdf - | tr -s '[:space:]' ' '; }
page_text 1 >cover
page_text 2 >first
for file in cover first; do
    holds $file "Does not conform"
    holds $file "Reference card: this run certifies nothing."
    holds $file "Example Health Information Centre"
    holds $file "The temperature was 28 °C"
    lacks $file SHA-256
done
holds cover "may not be reproduced, except in full"
holds first "Signatory 2"
holds first "CAL-0088"
pages=$(awk '/^Pages/ { print $2 }' info)
page_text "$pages" >last
holds last "SHA-256 of trace.log"
holds last "End of report"
cp out english

expect 0 run --streams 4 --lang zh --out passing
edited "$as_real | $as_full" passing/results.json >real.json
expect 0 report real.json --lang zh --out real
print_pages real/report.html
holds out "检测机构（盖章）"
print_pages passing/report.html
holds out "居民健康卡符合性检测报告"
lacks out "盖章"
holds out "以下空白"

# From version 131 on, Chromium prints the margins, and so notice, number and count on every page.
if (($(chromium --version 2>/dev/null | grep -oE '[0-9]+' | head -n 1) >= 131)); then
    awk -v RS='\f' '/[^[:space:]]/ && !/不构成任何认证/ { exit 1 }' out || fail "a page lacks the notice"
    tr -d ' ' <out | grep -q '第1页共[0-9]*页' || fail "the Chinese pages are not counted"
    awk -v RS='\f' -v pages="$pages" '/[^[:space:]]/ && !(/Report number: IC-2026-0412/ &&
        index($0, "Page " NR " of " pages)) { exit 1 }' english || fail "a page lacks its number"
fi
