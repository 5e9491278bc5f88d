#!/usr/bin/env bash
# A small share of ./dev fairness.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

"$project/tests/fairness.sh" "$rhctest" 1 8 >out || fail "a legal card does not pass"
holds out "0 of $(($("$rhctest" list --variants | wc -l) + 9)) runs did not pass"
"$project/tests/fairness.sh" "$rhctest" 1 4 smartcos >out || fail "a legal SmartCOS card does not pass"
# The cases draw on the seed too.
for seed in {1..8}; do
    expect 0 run --family smartcos --seed "$seed" --require-all
done

# A card that is not legal is reported.
cat >faulty <<END
#!/bin/sh
[ "\$1" = list ] && echo t0 || exec "$rhctest" "\$@" --fault cold-reset-unlocks
END
chmod +x faulty
if "$project/tests/fairness.sh" ./faulty 1 0 >out; then
    fail "a faulty card goes unnoticed"
fi
holds out 'rhctest run model --variant t0 --seed 1'
