# Copy to .github/workflows/card.yml. The repository holds, in ci/: gate-shard.sh, the rhctest
# package, the card's profile, and known-failures.txt (which may be empty).
name: Card conformance
on: [push, pull_request]

env:
  SIMULATOR: ./build/simulator --port $PORT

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
      # Build or download the simulator here.
      - run: ci/gate-shard.sh "$SHARD/3" --profile ci/card.ini --build "$GITHUB_SHA"
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: shards/

  gate:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: debian:12
    permissions:
      contents: read
      checks: write
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y ./ci/rhctest_*.deb
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
          path: shards/
      - run: rhctest report shards/* --baseline ci/known-failures.txt --out report
      - uses: mikepenz/action-junit-report@v5
        if: ${{ !cancelled() }}
        with:
          report_paths: report/junit.xml
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: report/
