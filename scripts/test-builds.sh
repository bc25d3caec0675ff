#!/usr/bin/env bash
# After test.sh, the tests that are builds themselves: for Arm, for Windows, and an installation.
# shellcheck source=scripts/testing.sh
source "$(dirname "$0")/testing.sh"
scripts/install-packages.sh cross package
build_release all
run test -L builds
