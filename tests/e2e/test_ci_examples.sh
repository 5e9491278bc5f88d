#!/usr/bin/env bash
# The shell steps of the CI examples, with the reference card as the simulator.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

PATH=$(dirname "$rhctest"):$PATH
mkdir ci
# The quick cases show as much as all would.
cat >ci/gate-shard.sh <<END
#!/bin/sh
exec '$project/examples/ci/gate-shard.sh' "\$@" application 5.4.3.3 5.4.3.5 security
END
chmod +x ci/gate-shard.sh
printf '[card]\nname = Nightly build\n' >ci/card.ini

serve
export PORT=${card##*:}
kill "$pid"
wait "$pid" || true

# step FILE START: runs the example's line that starts so.
step() {
    local line
    line=$(sed -n "s,^ *- \(run: \)\?\($2.*\),\2,p" "$project/examples/ci/$1")
    [[ -n $line ]] || fail "$1 has no step '$2'"
    sh -ec "$line" >out 2>err
}

# shards FILE [CARD_OPTION...]
shards() {
    rm -rf shards
    export SIMULATOR="rhctest card --listen \$PORT ${*:2}"
    for index in 1 2 3; do
        GITHUB_SHA=1a2b CI_COMMIT_SHA=1a2b SHARD=$index \
            CI_NODE_INDEX=$index CI_NODE_TOTAL=3 step "$1" ci/gate-shard.sh ||
            fail "shard $index of $1 failed"
    done
}

for example in github-actions.yml gitlab-ci.yml; do
    : >ci/known-failures.txt
    shards $example
    step $example 'rhctest report' || fail "$example stops a good card"
    result '[.totals.pass, .totals.cases] | join(" ")' '33 33' report
    xmllint --noout report/junit.xml

    rm -r shards/2
    ! step $example 'rhctest report' || fail "$example overlooks a lost shard"

    shards $example --fault get-challenge-le-missing
    ! step $example 'rhctest report' || fail "$example lets a faulty card through"
    printf '%s Le is not checked yet\n' 5.4.3.5-2 5.4.3.5-3 >ci/known-failures.txt
    step $example 'rhctest report' || fail "$example stops at known failures"
done

# It waits for a slow simulator, and gives a SAM a wrong PIN only once.
SIMULATOR="sh -c 'sleep 3; exec rhctest card --listen $PORT'" ci/gate-shard.sh 1/3 >out 2>err ||
    fail "a slow simulator is not waited for"
serve --sam all-keys
printf '[keys]\nprovider = sam\n[sam]\ntarget = %s\n' "$card" >sam.ini
! RHCTEST_SAM_PIN=654321 ci/gate-shard.sh 1/3 --profile sam.ini >out 2>err || fail "a wrong PIN passes"
holds err '2 tries'
