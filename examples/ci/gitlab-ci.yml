# Copy to .gitlab-ci.yml. The repository holds, in ci/: gate-shard.sh, the rhctest package, the
# card's profile, and known-failures.txt (which may be empty).
stages: [test, gate]

default:
  image: debian:12
  before_script:
    - apt-get update && apt-get install -y ./ci/rhctest_*.deb

variables:
  SIMULATOR: ./build/simulator --port $$PORT

shard:
  stage: test
  parallel: 3
  script:
    # Build or download the simulator here.
    - ci/gate-shard.sh "$CI_NODE_INDEX/$CI_NODE_TOTAL" --profile ci/card.ini --build "$CI_COMMIT_SHA"
  artifacts:
    when: always
    paths: [shards/]

gate:
  stage: gate
  when: always
  script:
    - rhctest report shards/* --baseline ci/known-failures.txt --out report
  artifacts:
    when: always
    paths: [report/]
    reports:
      junit: report/junit.xml
