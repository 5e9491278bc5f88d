#!/bin/sh
# listen.sh [ARGUMENT...]: 'rhctest run' for a simulator that only connects out, once and with no
# retry, as jCardSim does. So rhctest must listen first. SIMULATOR is the command that connects to
# 127.0.0.1:$PORT; with PORT=0, any free port is taken.
#
# 'listen.sh restart' serves as the profile's restore, for a simulator that starts personalised.
set -eu
: "${SIMULATOR:?set it to the command that starts the simulator}"

stop_simulator() {
    [ ! -s "$LISTEN_STATE/pid" ] || kill -KILL "$(cat "$LISTEN_STATE/pid")" 2>/dev/null || true
}

start_simulator() {
    PORT=$(sed -n '1s/.*127\.0\.0\.1:\([0-9]*\).*/\1/p' "$LISTEN_STATE/errors")
    cd "$LISTEN_FOLDER"
    PORT=$PORT sh -c "exec $SIMULATOR" >>simulator.log 2>&1 &
    echo $! >"$LISTEN_STATE/pid"
}

if [ "${1:-}" = restart ]; then
    stop_simulator
    start_simulator
    exit
fi

LISTEN_STATE=$(mktemp -d)
LISTEN_FOLDER=$PWD
export LISTEN_STATE LISTEN_FOLDER
: >"$LISTEN_STATE/errors"
trap 'stop_simulator; cat "$LISTEN_STATE/errors" >&2; rm -r "$LISTEN_STATE"' EXIT

rhctest run --card "listen:${PORT:-35963}" "$@" 2>"$LISTEN_STATE/errors" &
run=$!
trap 'kill "$run"' INT TERM
# Its first line names the address on which it waits, or else says what is wrong.
until [ -s "$LISTEN_STATE/errors" ] || ! kill -0 "$run" 2>/dev/null; do sleep 0.1; done
! grep -q '127\.0\.0\.1:' "$LISTEN_STATE/errors" || start_simulator
wait "$run"
