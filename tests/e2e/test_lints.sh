#!/usr/bin/env bash
# Each check of po/lint.py and tests/lint/walls.sh can fail, shown on a tree of a few lines.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT
cd "$tree"

start() {
    rm -rf po src docs build
    mkdir -p po src docs build/src
    cp "$root/po/glossary.md" po
    sed '/^$/q' "$root/po/zh_CN.po" >po/zh_CN.po
    printf 'msgid "no card in %%s"\nmsgstr "%%s 中没有卡片"\n' >>po/zh_CN.po
    cat >src/a.c <<'END'
/* "not a string at all" */
void a(void) { say(out, _("no card in %s"), VERBATIM("read by programs"), "<p class='one two'>"); }
struct test_case c = {"1", "Reads a file", "读文件"};
END
}

messages() { "$root/po/lint.py" src; }
walls() { "$root/tests/lint/walls.sh" build src; }

# refuses LINT WORDS
refuses() {
    if "$1" 2>said || ! grep -qF -- "$2" said; then
        echo "FAIL: $1 should have said '$2', and said: $(cat said)" >&2
        exit 1
    fi
    start
}

with_code() {
    echo "$1" >src/b.c
    refuses messages "$2"
}

with_edit() {
    sed -i "$1" po/zh_CN.po
    refuses messages "$2"
}

start
messages
with_code 'char *b = _("new words");' 'untranslated: "new words"'
with_code 'char *b = "the card " "is gone";' 'is not marked'
with_code 'char *b = "<p>%zu cases failed</p>";' 'is not marked'
with_code 'char *b = _("%" PRIu64 " bytes");' 'PRI macro'
with_code 'void b(void) { fprintf(out, _("no card in %s"), name); }' 'goes to fprintf'
with_code 'void b(void) { puts(x ? _("no card in %s") : ""); }' 'goes to puts'
with_code 'char *b = "状态字";' 'bars 状态字'
with_edit 's/^msgid "no card/#, fuzzy\n&/' 'fuzzy'
with_edit 's/%s 中/%d 中/' 'other arguments'
with_edit 's/%s 中//' 'other arguments'
with_edit 's/卡片"/卡片\\n"/' 'do not both end'
with_edit 's/卡片/工作表/' 'bars 工作表'
echo '校准规则' >docs/page.md
refuses messages 'docs/page.md:1'
echo 'int a;' >src/a.c
refuses messages 'stale: "no card in %s"'

echo 'char *b = _("new words");' >src/a.c
"$root/po/lint.py" --update src
[[ $(grep '^msgid' po/zh_CN.po) == $'msgid ""\nmsgid "new words"' ]]

# two_files BODY_OF_B
two_files() {
    echo 'void b(void); void a(void) { b(); }' >src/a.c
    echo "void a(void); void b(void) { $1 }" >src/b.c
    cc -c src/a.c -o build/src/a.c.o
    cc -c src/b.c -o build/src/b.c.o
}

two_files ''
walls
echo '#include <unistd.h>' >src/a.h
refuses walls 'src/a.h:1'
two_files 'a();'
refuses walls 'in a circle'
