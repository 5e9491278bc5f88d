# shellcheck shell=bash
# Bash completion for rhctest. It asks the program for its commands, options and cases.

# _rhctest_list PROGRAM [OPTION]: the list for the family that the line names.
_rhctest_list() {
    local family=()
    [[ ! " ${COMP_WORDS[*]} " =~ \ --family[\ =]+([a-z]+)\  ]] || family=(--family "${BASH_REMATCH[1]}")
    "$1" list "${family[@]}" "${@:2}"
}

# _rhctest_selectors PROGRAM: every id, clause and suite.
_rhctest_selectors() {
    _rhctest_list "$1" | awk '{ print $1; print $2; sub(/-[0-9]+$/, "", $1); print $1 }' | sort -u
}

# _rhctest_values PROGRAM OPTION VALUE_NAME
_rhctest_values() {
    case $2=$3 in
    --family=*) printf '%s\n' health smartcos ;;
    --fault=*) _rhctest_list "$1" --faults | cut -d' ' -f1 ;;
    --variant=*) _rhctest_list "$1" --variants | cut -d' ' -f1 ;;
    *=SELECTOR) _rhctest_selectors "$1" ;;
    *=TARGET) printf '%s\n' builtin pcsc tcp: listen: exec: ;;
    *=*\|*) tr '|' '\n' <<<"$3" ;;
    esac
}

# _rhctest_words PROGRAM WORD PREVIOUS: what may stand here, if that is no file's name.
_rhctest_words() {
    local help value_name=
    if [[ $3 == --lang ]]; then
        printf '%s\n' locale en zh
        return
    fi
    if ((COMP_CWORD == 1)); then
        "$1" --help | sed -nE 's/^  ([a-z-]+) .*/\1/p'
        printf '%s\n' --help --lang --version
        return
    fi
    help=$("$1" "${COMP_WORDS[1]}" --help)
    [[ $3 != --* ]] || value_name=$(awk -F '[ ]' -v name="$3" '$3 == name { print $4 }' <<<"$help")
    if [[ -n $value_name ]]; then
        _rhctest_values "$1" "$3" "$value_name"
    elif [[ $2 == -* ]]; then
        sed -nE 's/^  (--[a-z-]+) .*/\1/p' <<<"$help"
    elif [[ ${help%%$'\n'*} == *SELECTOR* ]]; then
        _rhctest_selectors "$1"
    fi
}

_rhctest() {
    local word previous=$3
    # Bash parts --option=value into three words.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    COMPREPLY=()
    while read -r word; do
        [[ $word != "$2"* ]] || COMPREPLY+=("$word")
    done < <(_rhctest_words "${1/#\~/$HOME}" "$2" "$previous" 2>/dev/null)
    [[ ${COMPREPLY[*]} != *: ]] || compopt -o nospace 2>/dev/null || true
}

complete -o default -F _rhctest rhctest
