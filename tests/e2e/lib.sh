# shellcheck shell=bash
# What the end-to-end tests share. Each is called with the program's path, and works in a new folder.
set -euo pipefail
export LC_ALL=C.UTF-8

rhctest=$(realpath "$1")
# shellcheck disable=SC2034
project=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
script=$(realpath "$0")
# shellcheck disable=SC2034
cos_cases=(application commands security params)
work=$(mktemp -d)
started=()
cd "$work"

finish() {
    ((${#started[@]} == 0)) || { disown -a && kill -KILL "${started[@]}"; } 2>/dev/null || true
    rm -rf "$work"
}
trap finish EXIT

fail() {
    echo "FAILED: $*" >&2
    tail -n 40 out err >&2 2>/dev/null || true
    exit 1
}

skip() {
    echo "SKIPPED: $*"
    exit 77
}

# For the steps that rest on Linux, in the scripts that tests/windows runs under Wine too.
is_linux() { [[ $rhctest != */under-wine/* ]]; }

# expect STATUS ARGUMENT...: runs rhctest, with its output in the files out and err.
expect() {
    local wanted=$1 status=0
    shift
    "$rhctest" "$@" >out 2>err || status=$?
    ((status == wanted)) || fail "rhctest $* ended with $status, not $wanted"
}

# holds FILE TEXT, lacks FILE TEXT
holds() { grep -qF -- "$2" "$1" || fail "$1 lacks '$2'"; }
lacks() { ! grep -qF -- "$2" "$1" || fail "$1 holds '$2'"; }

# result FILTER VALUE [FOLDER]: jq's answer from results.json.
result() {
    local got
    got=$(jq -r "$1" "${3:-rhctest-out}/results.json")
    [[ $got == "$2" ]] || fail "$1 is '$got', not '$2'"
}

# refuses TEXT ARGUMENT...: bad input gets status 2, and one line with this text.
refuses() {
    local text=$1
    shift
    expect 2 "$@"
    holds err "$text"
    [[ $(wc -l <err) == 1 && ! -s out ]] || fail "rhctest $* said more than one line"
}

wait_until() {
    for _ in $(seq 600); do
        "$@" && return
        sleep 0.05
    done
    fail "waited in vain for: $*"
}

# background LOG ARGUMENT...: starts rhctest, and sets $pid.
background() {
    local log=$1
    shift
    : >"$log"
    "$rhctest" "$@" >"$log" 2>&1 &
    pid=$!
    started+=("$pid")
}

# port_in LOG: the port that a process has announced.
port_in() {
    wait_until grep -q ' on 127.0.0.1:' "$1"
    sed -n 's/.* on 127\.0\.0\.1:\([0-9]*\).*/\1/p' "$1"
}

# serve [ARGUMENT...]: starts the reference card, and sets $pid and $card to its target.
serve() {
    background "card-${#started[@]}.log" card --listen 0 "$@"
    # shellcheck disable=SC2034
    card=tcp:127.0.0.1:$(port_in "card-$((${#started[@]} - 1)).log")
}

# Runs the calling script again in namespaces of its own, as vpcd listens on every interface.
enter_namespaces() {
    [[ -z ${RHCTEST_IN_NAMESPACES:-} ]] || return 0
    local unshare=(unshare -n -m -p -f --kill-child --mount-proc)
    ((EUID == 0)) || unshare+=(-r)
    PATH=$PATH:/usr/sbin:/sbin
    command -v pcscd >/dev/null || skip "pcscd is not installed"
    "${unshare[@]}" true 2>err || skip "this system forbids namespaces: $(cat err)"
    RHCTEST_IN_NAMESPACES=1 "${unshare[@]}" bash "$script" "$rhctest" "$@"
    exit
}

# Hides the system's pcscd.
isolate() {
    ip link set lo up
    mount -t tmpfs tmpfs /run
}

has_readers() { "$rhctest" readers >/dev/null 2>&1; }

# start_pcscd_with LINE...: the lines that describe its reader.
start_pcscd_with() {
    local options=(-f -c "$work/readers.d")
    # Debian 13's asks polkit about each client, and these namespaces have no polkit.
    [[ $(command pcscd --help) != *--disable-polkit* ]] || options+=(--disable-polkit)
    mkdir -p readers.d /run/pcscd
    printf '%s\n' "$@" >readers.d/reader
    pcscd "${options[@]}" >pcscd.log 2>&1 &
    started+=("$!")
    wait_until has_readers
}

# Its two readers take cards that connect to the ports 35963 and 35964.
start_pcscd() {
    local driver
    driver=$(find /usr/lib -name 'libifdvpcd.so' -print -quit)
    [[ -n $driver ]] || skip "vsmartcard-vpcd is not installed"
    start_pcscd_with 'FRIENDLYNAME "Virtual PCD"' 'DEVICENAME /dev/null:35963' "LIBPATH $driver" \
        'CHANNELID 35963'
}

reader_holds_card() { [[ $("$rhctest" readers) == *"Virtual PCD 00 0$1: a card"* ]]; }

# insert SLOT [ARGUMENT...]: puts the reference card into reader 0 or 1, and sets $pid.
insert() {
    local slot=$1
    shift
    background "slot-$slot.log" card --connect $((35963 + slot)) "$@"
    wait_until reader_holds_card "$slot"
}

# rogue HABIT INS COUNT [SLOT]: as serve, or as insert, with the card of rogue_card.c.
rogue() {
    local log=rogue-${#started[@]}.log place=(listen 0)
    [[ -z ${4:-} ]] || place=(connect $((35963 + $4)))
    : >"$log"
    "$(dirname "$rhctest")/tests/rogue_card" "${place[@]}" "${@:1:3}" >"$log" 2>&1 &
    pid=$!
    started+=("$pid")
    if [[ -n ${4:-} ]]; then
        wait_until reader_holds_card "$4"
    else
        # shellcheck disable=SC2034
        card=tcp:127.0.0.1:$(port_in "$log")
    fi
}

is_stopped() { grep -qs 'State:.T' "/proc/$1/status"; }

has_all_reports() {
    xmllint --noout rhctest-out/junit.xml || fail "junit.xml is missing or broken"
    holds rhctest-out/report.html "$(jq -r '.cases[-1].id' rhctest-out/results.json)"
    result .finished true
}
