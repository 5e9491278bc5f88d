#!/usr/bin/env python3
"""The lint of messages. Run it at the top of the tree.

  po/lint.py FOLDER...            checks the C files in these folders, the catalogue and the docs
  po/lint.py --update FOLDER...   brings the catalogue up to date with them
"""
import re
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

CATALOGUES = [Path("po/zh_CN.po")]
MARKS = {"_", "P_", "N_", "VERBATIM"}

# The place of the argument that must not be a message, in each function of the C library.
RAW_ARGUMENT = {"printf": 0, "vprintf": 0, "puts": 0, "fputs": 0, "perror": 0, "fprintf": 1,
                "vfprintf": 1, "dprintf": 1, "sprintf": 1, "vsprintf": 1, "snprintf": 2,
                "vsnprintf": 2}

STRING = r'"(?:\\.|[^"\\\n])*"'
TOKEN = re.compile(rf"/\*.*?\*/|//[^\n]*|#\s*include[^\n]*|{STRING}|'(?:\\.|[^'\\])+'|\w+|[^\s\\]",
                   re.S)
CONVERSION = re.compile(r"%(?:(\d+)\$)?[-+#0]*(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?"
                        r"((?:hh|ll|[hljztL])?[diouxXeEfgGcsp%])")
CHINESE = re.compile("[\u4e00-\u9fff]")
WORD = r"(?:[A-Za-z][a-z']+|[aA])"
SENTENCE = re.compile(rf"(?<![-\w./=<$%]){WORD}[,:;]? (?:(?:%|\d+|[A-Z][A-Z0-9_]+)[,:;]? )*"
                      r"[a-z]{2,}(?![-\w/=(])")

Literal = namedtuple("Literal", "line text calls following")
Call = namedtuple("Call", "name argument")


def tool(*command, given=None):
    done = subprocess.run(command, input=given, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def extract(sources):
    return tool("xgettext", "-o-", "--from-code=UTF-8", "--no-location", "--no-wrap", "--force-po",
                "-k", "-k_", "-kN_", "-kP_:1,2", *sources)


def update(sources):
    merged = tool("msgmerge", "--quiet", "--no-location", "--no-wrap", "po/zh_CN.po", "-",
                  given=extract(sources))
    current = tool("msgattrib", "--no-obsolete", "--no-wrap", "--force-po", given=merged)
    Path("po/zh_CN.po").write_text(re.sub(r'"POT-Creation-Date.*\n', "", current), "utf-8")


def entries(catalogue):
    """From each English text to its fields, and to whether it is fuzzy."""
    found = {}
    for block in catalogue.replace('"\n"', "").split("\n\n"):
        fields = dict(re.findall(r'^(msg[a-z_]+)(?:\[0\])? "(.*)"$', block, re.M))
        if fields.get("msgid"):
            found[fields["msgid"]] = {**fields, "fuzzy": re.search(r"^#,.*fuzzy", block, re.M)}
    return found


def arguments(text):
    """The type of each argument, by its position. xgettext does not know every format for one."""
    types = {}
    for position, width, precision, kind in CONVERSION.findall(text):
        for star in (width, precision):
            if star.startswith("*"):
                types[int(star[1:-1] or len(types) + 1)] = "d"
        if kind != "%":
            types[int(position or len(types) + 1)] = kind
    return types


def check_catalogue(sources):
    catalogue = tool("msgcat", "--use-first", "--no-wrap", "--force-po", *CATALOGUES)
    have, wanted = entries(catalogue), entries(extract(sources))
    for english, message in wanted.items():
        entry = have.get(english, {})
        if not entry.get("msgstr"):
            yield f'po: untranslated: "{english}"'
        elif entry["fuzzy"]:
            yield f'po: fuzzy: "{english}"'
        elif entry.get("msgid_plural") != message.get("msgid_plural"):
            yield f'po: stale plural: "{english}"'
        elif arguments(entry["msgstr"]) != arguments(message.get("msgid_plural", english)):
            yield f'po: other arguments: "{english}"'
    yield from (f'po: stale: "{english}"' for english in have if english not in wanted)
    checked = subprocess.run(["msgfmt", "--check", "-o", "/dev/null", "-"], input=catalogue,
                             capture_output=True, encoding="utf-8", check=False)
    if checked.returncode:
        yield checked.stderr


def literals(source):
    """Each string with its neighbours joined on, the calls around it, and the tokens after it."""
    tokens = [token for token in TOKEN.finditer(source) if not token[0].startswith(("/*", "//"))]
    words = [token[0] for token in tokens]
    calls, at = [], 0
    while at < len(words):
        word, end = words[at], at + 1
        if word in "({[":
            calls.append(Call(words[at - 1] if word == "(" else "", 0))
        elif word in ")}]" and calls:
            calls.pop()
        elif word == "," and calls:
            calls[-1] = Call(calls[-1].name, calls[-1].argument + 1)
        elif word[0] == '"':
            while end < len(words) and re.match(r'"|[A-Za-z_]', words[end]):
                end += 1
            text = "".join(part[1:-1] if part[0] == '"' else f"<{part}>" for part in words[at:end])
            yield Literal(source.count("\n", 0, tokens[at].start()) + 1, text, list(calls),
                          words[end:end + 5])
        at = end


def is_title(literal):
    """The English title of a case has its Chinese one next."""
    after = [word for word in literal.following if word not in (",", ".", "title_zh", "=")]
    return literal.following[:1] == [","] and after and CHINESE.search(after[0])


def is_sentence(text):
    prose = re.sub(r"<[^<>]*(>|$)|^[^<>]*>|\\.", "|", text)
    return SENTENCE.search(CONVERSION.sub("%", prose))


def check_literal(literal):
    names = [call.name for call in literal.calls]
    marks = [depth for depth, name in enumerate(names) if name in MARKS]
    if not marks:
        if is_sentence(literal.text) and not is_title(literal) and "_Static_assert" not in names:
            yield "an English sentence is not marked"
        return
    mark = names[marks[-1]]
    if mark != "VERBATIM" and "<PRI" in literal.text:
        yield "a message holds a PRI macro; write %ju"
    around = [call for call in literal.calls[:marks[-1]] if call.name][-1:]
    if mark in ("_", "P_") and any(RAW_ARGUMENT.get(call.name) == call.argument for call in around):
        yield f"a message goes to {around[0].name}; use say or string_print"


def check_sources(sources):
    for path in sources:
        for literal in literals(path.read_text("utf-8")):
            for complaint in check_literal(literal):
                yield f'{path}:{literal.line}: {complaint}: "{literal.text[:60]}"'


def check_words(sources):
    rows = re.findall(r"^\|[^|]*\| *([^|]*?) *\| *([^|]*?) *\|$",
                      Path("po/glossary.md").read_text("utf-8"), re.M)
    barred = {word: right for right, wrong in rows for word in wrong.split("，")
              if CHINESE.search(word)}
    for path in [*CATALOGUES, *sources, *Path().glob("*.md"), *Path("docs").glob("*.md")]:
        for number, line in enumerate(path.read_text("utf-8").split("\n"), 1):
            yield from (f"{path}:{number}: the glossary bars {word}; see {right}"
                        for word, right in barred.items() if word in line)


def main(folders):
    updating = folders[:1] == ["--update"]
    sources = sorted(path for folder in folders[updating:] for path in Path(folder).rglob("*.[ch]"))
    if not sources:
        sys.exit(__doc__)
    if updating:
        return update(sources)
    complaints = [*check_catalogue(sources), *check_sources(sources), *check_words(sources)]
    if complaints:
        sys.exit("\n".join([*complaints, "See po/glossary.md. ./dev po updates the catalogue."]))
    return None


if __name__ == "__main__":
    main(sys.argv[1:])
