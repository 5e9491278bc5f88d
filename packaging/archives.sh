#!/usr/bin/env bash
# Prints "ADDRESS SUITE" for each of Debian's archives that the system's apt takes this release from.
set -euo pipefail
# shellcheck disable=SC2016
apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' 'Component: main' | sort -u |
    grep " $(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" ||
    { echo "apt knows no Debian archive for this release" >&2 && exit 1; }
