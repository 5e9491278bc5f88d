#!/bin/sh
# gate-shard.sh I/N [ARGUMENT...]: starts the simulator, and runs one shard into shards/I.
# SIMULATOR is the command that serves the card on 127.0.0.1:$PORT. A failed case does not fail
# this step: 'rhctest report' judges all shards together.
set -eu
shard=$1
shift
export PORT="${PORT:-4000}"

sh -c "exec ${SIMULATOR:?set it to the command that starts the simulator}" &
simulator=$!
trap '{ kill "$simulator" && wait "$simulator"; } 2>/dev/null || true' EXIT

# A simulator may be slow to start. Nothing else is tried again: a wrong PIN costs the SAM a try.
exec 3>&1
for _ in 1 2 3 4 5 6 7 8 9 10; do
    status=0
    complaint=$(rhctest run --card "tcp:127.0.0.1:$PORT" --destructive --shard "$shard" \
        --out "shards/${shard%/*}" "$@" 2>&1 >&3) || status=$?
    case $complaint in
    *"cannot connect to 127.0.0.1:$PORT:"*) ;;
    *) break ;;
    esac
done
[ -z "$complaint" ] || printf '%s\n' "$complaint" >&2

case $status in
0 | 1 | 3) ;;
*) exit "$status" ;;
esac
