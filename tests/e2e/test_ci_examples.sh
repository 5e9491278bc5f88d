#!/usr/bin/env bash
# The shell steps of the CI examples, with the reference card as the simulator.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

mkdir bin build ci
PATH=$work/bin:$PATH
# The quick cases show as much as all would.
cat >bin/rhctest <<END
#!/bin/sh
[ "\$1" != run ] || set -- "\$@" \$CASES
exec '$rhctest' "\$@"
END
cat >build/simulator <<END
#!/bin/sh
exec '$rhctest' card \$DEFECT
END
chmod +x bin/rhctest build/simulator
export CASES='application 5.4.3.3 5.4.3.5 5.4.6.5'

# step FILE COMMAND: runs the example's step that calls this command of rhctest.
step() {
    local line
    line=$(sed -zE 's/\n *(--|\|\|)/ \1/g' "$project/examples/ci/$1" | grep -o "rhctest $2 .*") ||
        fail "$1 has no step '$2'"
    sh -ec "$line" >out 2>err
}

# shards FILE [CARD_OPTION...]
shards() {
    rm -rf shards
    for index in 1 2 3; do
        DEFECT=${*:2} GITHUB_SHA=1a2b CI_COMMIT_SHA=1a2b SHARD=$index \
            CI_NODE_INDEX=$index CI_NODE_TOTAL=3 step "$1" run || fail "shard $index of $1 failed"
    done
}

tearing=$("$rhctest" list 5.4.6.5 --faults | awk 'NR == 1 { print $1 }')
for example in github-actions.yml gitlab-ci.yml; do
    cp "$project/examples/profiles/in-band.ini" ci/card.ini
    : >ci/known-failures.txt
    shards $example
    step $example report || fail "$example stops a good card"
    result '[.totals.pass, .totals.cases] | join(" ")' '20 20' report
    xmllint --noout report/junit.xml

    rm -r shards/2
    ! step $example report || fail "$example overlooks a lost shard"

    shards $example --fault "$tearing"
    ! step $example report || fail "$example lets a tearing defect through"
    shards $example --fault get-challenge-le-missing
    ! step $example report || fail "$example lets a faulty card through"
    printf '%s Le is not checked yet\n' 5.4.3.5-2 5.4.3.5-3 >ci/known-failures.txt
    step $example report || fail "$example stops at known failures"

    printf '[rig]\nrestore = in-band\n' >ci/card.ini
    : >ci/known-failures.txt
    shards $example
    ! step $example report || fail "$example passes a card that was never cut"
    rm ci/card.ini
    ! SHARD=1 CI_NODE_INDEX=1 CI_NODE_TOTAL=3 step $example run || fail "$example hides bad input"
done

# As jCardSim does, it connects once, and then sleeps before it answers.
cat >once.py <<'END'
import os, socket, sys, time
link = socket.create_connection(("127.0.0.1", int(os.environ["PORT"])))
link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
time.sleep(float(sys.argv[1]))
os.dup2(link.fileno(), 0)
os.dup2(link.fileno(), 1)
os.execv(sys.argv[2], sys.argv[2:])
END
cp "$project/examples/ci/listen.sh" ci/
printf '[rig]\nrestore = ./listen.sh restart\n' >ci/card.ini
# listens STATUS SECONDS CASES [CARD_OPTION...]
listens() {
    local status=0
    SIMULATOR="python3 once.py $2 '$rhctest' card --stdio ${*:4}" CASES=$3 PORT=0 \
        ci/listen.sh --profile ci/card.ini --require-all >out 2>err || status=$?
    ((status == $1)) || fail "listen.sh ended with $status, not $1"
}
listens 0 3 5.4.3.5
listens 0 0 '5.4.3.3 5.4.3.4-1'
listens 1 0 5.4.3.5 --fault get-challenge-le-missing
listens 2 0 no-such-case
