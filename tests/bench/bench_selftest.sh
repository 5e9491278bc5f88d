#!/usr/bin/env bash
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

measure selftest
tail -n 2 out | head -n 1
target "The self-test on $(nproc) cores: seconds" "$seconds" '<' 60
conclude
