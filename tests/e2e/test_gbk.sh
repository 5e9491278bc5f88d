#!/usr/bin/env bash
# Under a GBK locale the console, arguments, paths and shell commands are in GBK, and files in UTF-8.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

gbk() { printf %s "$1" | iconv -f UTF-8 -t GBK; }

# under LOCALE STATUS ARGUMENT...: as expect, with the arguments in GBK. It decodes out and err.
under() {
    local argument arguments=() status=0
    for argument in "${@:3}"; do arguments+=("$(gbk "$argument")"); done
    env LC_ALL="$1" "$rhctest" "${arguments[@]}" >out.gbk 2>err.gbk || status=$?
    decode out err
    ((status == $2)) || fail "rhctest ${*:3} ended with $status, not $2"
}

decode() {
    for name; do iconv -f GBK -t UTF-8 "$name.gbk" >"$name" || fail "$name is not in GBK"; done
}

# In GBK, 数 and 件 end in bytes that part the languages of a message, and 誠 in a backslash.
names_in_gbk() {
    local report
    report=$(gbk 数据文件誠/报告)
    mkdir "$(gbk 配置)"
    cp "$project/fixtures/test-keys.ini" "$(gbk 配置/密钥.ini)"
    printf '[card]\nname = 样品甲\n[keys]\nfile = 密钥.ini\n' >"$(gbk 配置/配置.ini)"
    for locale in zh_CN.GBK zh_CN.gb2312 zh_CN.GB18030; do
        under "$locale" 1 run security --fault read-binary-right-missing \
            --profile 配置/配置.ini --out 数据文件誠/报告
        holds out 不满足安全状态
        holds out 数据文件誠/报告
    done
    [[ ! -e 数据文件誠 ]] || fail "the folder has its name in UTF-8"
    for file in results.json report.html junit.xml trace.log; do
        iconv -f UTF-8 -t UTF-8 "$report/$file" >/dev/null || fail "$file is not in UTF-8"
    done
    holds "$report/results.json" 样品甲
    holds "$report/results.json" 配置/配置.ini
    holds "$report/report.html" 不满足安全状态

    : >"$report/$(gbk 附件.txt)"
    under zh_CN.GBK 0 verify 数据文件誠/报告
    holds out 附件.txt
    under zh_CN.GBK 1 report 数据文件誠/报告/results.json --out 再次
    holds "$(gbk 再次)/report.html" 样品甲
}

other_files() {
    under zh_CN.GBK 0 worksheet 记录表.csv
    holds "$(gbk 记录表.csv)" 检测项目
    head -c 125000 /dev/zero >"$(gbk 随机数.bin)"
    under zh_CN.GBK 1 randomness 随机数.bin
    holds out 频率测试
}

errors_in_gbk() {
    under zh_CN.GBK 2 run --profile 没有.ini
    holds err "无法打开 没有.ini：文件或文件夹不存在"
    under zh_CN.GBK 2 run --profile 没有.ini --lang en
    holds err "cannot open 没有.ini: No such file or directory"
}

the_interrupt_notice() {
    env LC_ALL=zh_CN.GBK "$rhctest" run randomness --streams 1000 --out long >out.gbk 2>err.gbk &
    pid=$!
    started+=("$pid")
    wait_until test -s long/random.bin
    kill -TERM "$pid"
    wait "$pid" || true
    decode out err
    holds err 恢复原状
}

names_in_gbk
other_files
errors_in_gbk
the_interrupt_notice
