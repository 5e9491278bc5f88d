#!/usr/bin/env bash
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

for family in health smartcos; do
    measure selftest --family $family
    tail -n 2 out | head -n 1
    target "The self-test of $family on $(nproc) cores: seconds" "$seconds" '<' 60
done
conclude
