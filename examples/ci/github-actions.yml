# Copy to .github/workflows/card.yml. The repository holds, in ci/: the rhctest package,
# card.ini (a copy of in-band.ini, to begin with), and known-failures.txt (which may be empty).
name: Card conformance
on: [push, pull_request]

jobs:
  shard:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    env:
      SHARD: ${{ matrix.shard }}
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y ./ci/rhctest_*.deb
      # Build build/simulator here. The gate judges all shards together, so 1 and 3 pass this step.
      - run: >-
          rhctest run --card exec:build/simulator --profile ci/card.ini --require-all
          --shard "$SHARD/3" --build "$GITHUB_SHA" --out "shards/$SHARD"
          || case $? in 1 | 3) ;; *) exit 2 ;; esac
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: shards/

  gate:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y ./ci/rhctest_*.deb
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
          path: shards/
      - run: rhctest report shards/* --require-all --baseline ci/known-failures.txt --out report
      - uses: mikepenz/action-junit-report@v5
        if: ${{ !cancelled() }}
        with:
          report_paths: report/junit.xml
          # junit.xml shows known failures too. Without this line, they add a red check.
          annotate_only: true
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: report/
