#!/usr/bin/env bash
# many_cuts.sh RHCTEST: a good SmartCOS card passes though its cuts use up an account's money.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/e2e/lib.sh"

expect 0 run sc-1.1-2 --family smartcos --profile "$project/examples/profiles/in-band.ini" --require-all \
    --card "exec:python3 '$project/tests/e2e/troubled_simulator.py' slow 10 - '$rhctest' card --family smartcos"
result '.cases[0].cuts[0].left_new > 16000' true
grep ' case: ' out
