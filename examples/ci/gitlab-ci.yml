# Copy to .gitlab-ci.yml. The repository holds, in ci/: the rhctest package, card.ini (a copy of
# in-band.ini, to begin with), and known-failures.txt (which may be empty).
stages: [test, gate]

default:
  image: debian:12
  before_script:
    - apt-get update && apt-get install -y ./ci/rhctest_*.deb

shard:
  stage: test
  parallel: 3
  script:
    # Build build/simulator here. The gate judges all shards together, so 1 and 3 pass this step.
    - >-
      rhctest run --card exec:build/simulator --profile ci/card.ini --require-all
      --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" --build "$CI_COMMIT_SHA" --out "shards/$CI_NODE_INDEX"
      || case $? in 1 | 3) ;; *) exit 2 ;; esac
  artifacts:
    when: always
    paths: [shards/]

gate:
  stage: gate
  when: always
  script:
    - rhctest report shards/* --require-all --baseline ci/known-failures.txt --out report
  artifacts:
    when: always
    paths: [report/]
    reports:
      junit: report/junit.xml
