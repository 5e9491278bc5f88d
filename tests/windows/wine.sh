# shellcheck shell=bash
# Source it in the place of lib.sh. $rhctest then runs under Wine, and $native on Linux.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/../e2e/lib.sh"

# shellcheck disable=SC2034
built=$(dirname "$(dirname "$rhctest")")
native=$(realpath "$(dirname "$rhctest")/tests/../rhctest")

windows_path() { echo "Z:${1//\//\\}"; }

# serve_natively [ARGUMENT...]: as serve, and it sets $port too.
serve_natively() {
    rhctest=$native serve "$@"
    # shellcheck disable=SC2034,SC2154
    port=${card##*:}
}
