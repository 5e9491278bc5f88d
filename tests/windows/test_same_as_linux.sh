#!/usr/bin/env bash
# A seeded run gives the same verdicts, trace and statistics as on Linux.
# shellcheck source=tests/windows/wine.sh
source "$(dirname "$0")/wine.sh"

bash "$project/tests/same_runs.sh" "$native" "$rhctest"
