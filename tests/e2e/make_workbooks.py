#!/usr/bin/env python3
"""Writes, into the current folder, sheet.csv and the workbooks that test_workbooks.sh reads."""
import csv
import re
import struct
import zipfile
from xml.sax.saxutils import escape, quoteattr

USUAL = ("http://schemas.openxmlformats.org/spreadsheetml/2006/main",
         "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
STRICT = ("http://purl.oclc.org/ooxml/spreadsheetml/main",
          "http://purl.oclc.org/ooxml/officeDocument/relationships")
FORMATS = {"date": 14, "percent": 10, "time": "[h]:mm", "chinese-date": 'm"月"d"日";@',
           "minutes": '0" min"', "rounded": "[Red]0.00_ "}
HEADER = ["Key 编号", "Value 测量值", "Unit 单位", "Verdict 结论", "Remark 备注"]
TABLE = [
    HEADER,
    ["4.2.1-1 width", 85.63, "mm"],
    ["4.2.1-1 height", 53.98, "mm", "", "R&D <2> _x0041_"],
    ["4.2.1-1 thickness", 0.85, "mm"],
    ["4.2.1-1 radius", 3.18],
    [],
    ["4.2.1-2 verdict", "", "", "符合要求"],
    ["4.2.1-3 verdict", 0.3, "", "不合格", "two\nlines"],
]


class Raw(str):
    """A cell's XML, from just after its name."""


def styled(name, number):
    return Raw(f' s="{list(FORMATS).index(name) + 1}"><v>{number}</v>')


def string_xml(text, is_rich):
    def plain(part):
        part = escape(part).replace("_x", "_x005F_x").replace("\n", "_x000D_\n")
        return f'<t xml:space="preserve">{part}</t>'
    if not is_rich:
        return plain(text)
    return (f"<r><rPr><b/></rPr>{plain(text[:1])}</r>\n<r>{plain(text[1:])}</r>"
            '<rPh sb="0" eb="1"><t>bù</t></rPh>')


def cell_xml(value, shared, strings):
    if isinstance(value, Raw):
        return value
    if not isinstance(value, str):
        return f"><v>{value:.17G}</v>"
    if not value:
        return ">"
    if strings == "formula":
        return f' t="str"><f>Z1</f><v>{escape(value).replace("_x", "_x005F_x")}</v>'
    if strings == "inline":
        return f' t="inlineStr"><is>{string_xml(value, True)}</is>'
    shared.append(f"<si>{string_xml(value, strings == 'rich')}</si>")
    return f' t="s"><v>{len(shared) - 1}</v>'


def sheet_xml(rows, shared, strings="shared", top=1, left=0, merges=()):
    xml = "<sheetData>"
    for number, row in enumerate(rows, top):
        cells = "".join(f'<c r="{chr(65 + column)}{number}"{cell_xml(value, shared, strings)}</c>'
                        for column, value in enumerate(row, left))
        xml += f'<row r="{number}">{cells}</row>'
    merged = "".join(f'<mergeCell ref="{cells}"/>' for cells in merges)
    return f"{xml}</sheetData><mergeCells>{merged}</mergeCells>"


def styles_xml():
    own, styles = "", '<xf numFmtId="0"/>'
    for number, code in enumerate(FORMATS.values(), 164):
        if isinstance(code, str):
            own += f'<numFmt numFmtId="{number}" formatCode={quoteattr(code)}/>'
        styles += f'<xf numFmtId="{number if isinstance(code, str) else code}"/>'
    return (f'<numFmts>{own}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>'
            f"<cellXfs>{styles}</cellXfs>")


def links_xml(base, links):
    items = "".join(f'<Relationship Id="r{i}" Type="{base}/{kind}" Target="{target}"/>'
                    for i, (kind, target) in enumerate(links))
    return ('<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f"{items}</Relationships>")


def write(name, sheets, spaces=USUAL, change=lambda xml: xml, **layout):
    """The sheets' files are numbered against the order of their tabs."""
    shared, tabs, links, parts = [], "", [], {}
    for i, (title, rows) in enumerate(sheets.items()):
        state = "hidden" if title == "old" else "visible"
        tabs += f'<sheet name={quoteattr(title)} sheetId="{i + 1}" state="{state}" r:id="r{i}"/>'
        part = f"worksheets/sheet{len(sheets) - i}.xml"
        links.append(("worksheet", f"/xl/{part}" if i % 2 else part))
        parts[part] = "worksheet", sheet_xml(rows, shared, **layout)
    parts["workbook.xml"] = "workbook", f"<sheets>{tabs}</sheets>"
    parts["sharedStrings.xml"] = "sst", "".join(shared)
    parts["styles.xml"] = "styleSheet", styles_xml()
    links += [("sharedStrings", "sharedStrings.xml"), ("styles", "../xl/styles.xml")]
    with zipfile.ZipFile(name + ".xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("_rels/.rels", links_xml(spaces[1], [("officeDocument", "xl/workbook.xml")]))
        book.writestr("xl/_rels/workbook.xml.rels", links_xml(spaces[1], links))
        for part, (root, body) in parts.items():
            xml = f'<{root} xmlns="{spaces[0]}" xmlns:r="{spaces[1]}">{body}</{root}>'
            book.writestr("xl/" + part, change(xml))


def write_rows(name, *rows, **options):
    write(name, {"记录": [HEADER, *rows]}, **options)


def write_the_same():
    with open("sheet.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(TABLE)
    one = {"Sheet1": TABLE}
    for strings in "shared", "rich", "inline", "formula":
        write("same-" + strings, one, strings=strings)
    write("same-strict", one, STRICT)
    write("same-unplaced", one, change=lambda xml: re.sub(r' r="\w+"', "", xml))
    write("same-prefixed", one,
          change=lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="))
    write("same-third", {
        "封面": [["报告", styled("date", 46000)]], "blank": [HEADER, ["4.2.1-2 verdict"]],
        "记录": TABLE, "仪器": [["编号", "测量值", "结论"], ["A-7", 1, "合格"]],
        "old": [HEADER, ["4.2.1-4", "", "", "fail"]], "raw": [[]] * 10000 + [[1]]})


def write_the_cells():
    title = ["Sample 7", styled("date", 46000), Raw(' t="e"><f>1/0</f><v>#DIV/0!</v>')]
    write("moved", {"R&D": [title, [], HEADER, ["4.2.1-13 temperature", 500]]}, top=3, left=2)
    write_rows("numbers",
               ["4.2.1-2", Raw("><f>0.1+0.2</f><v>0.30000000000000004</v>"), "", "pass"],
               ["4.2.1-3", Raw("><v>1E-3</v>"), "", "pass", styled("chinese-date", 45351)],
               ["4.2.1-4", styled("percent", 0.125), "", "pass", "_xD83D__xDE00_"],
               ["4.2.1-5", Raw(' t="str"><f>""</f><v></v>')],
               ["4.2.1-1 width", styled("rounded", 85.634)],
               ["4.2.1-13 time", styled("minutes", 90), "h"],
               ["4.2.2-36", 5.125],
               change=lambda xml: xml.replace("_x005F", ""))
    write_rows("merged", ["4.2.1-2", "", "", "不合格"], ["A subtitle"], ["4.2.1-3", "", "", "pass"],
               ["4.2.1-1 width", 85.6], ["4.2.1-1 height"], merges=["D2:D4", "B5:B6", "A3:C3"])
    values = {"error": Raw(' t="e"><f>1/0</f><v>#DIV/0!</v>'), "formula": Raw("><f>1+1</f><v/>"),
              "time": styled("time", 2.5 / 24), "percent": styled("percent", 2),
              "index": Raw(' t="s"><v>99</v>'), "long": "x" * 8192}
    for name, value in values.items():
        write_rows(name, ["4.2.1-13 time", value])
    write_rows("key", [styled("date", 36983), "", "", "pass"])


def write_the_refused():
    write("twice", {"A": TABLE, "B": TABLE})
    write("hidden", {"A": [["nothing"]], "old": TABLE})
    write_rows("tall", ["4.2.1-2"], *[[]] * 9998, ["end"])
    write_rows("wide", change=lambda xml: xml.replace('r="E1"', 'r="IW1"'))
    write_rows("dtd", ["4.2.1-2", "", "", "WORD"], change=lambda xml: (
        '<!DOCTYPE a [<!ENTITY word SYSTEM "word.txt">]>' + xml.replace("WORD", "&word;")))
    write_rows("bomb", change=lambda xml: xml.replace("<sheetData>", "<sheetData>" + " " * 2**25))
    with open("bomb.xlsx", "rb") as file, zipfile.ZipFile("bomb.xlsx") as book:
        size = struct.pack("<I", book.getinfo("xl/worksheets/sheet1.xml").file_size)
        with open("liar.xlsx", "wb") as liar:
            liar.write(file.read().replace(size, struct.pack("<I", 1000)))
    with zipfile.ZipFile("open.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")


write_the_same()
write_the_cells()
write_the_refused()
