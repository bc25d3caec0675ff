#!/usr/bin/env bash
# Install what the tests need, then run them in a release build. With CI set, warnings are errors.
# test-builds.sh has the other builds.
# shellcheck source=scripts/testing.sh
source "$(dirname "$0")/testing.sh"

# The other lists are for other scripts.
mapfile -t lists < <(basename -s .txt scripts/packages/*.txt |
  grep -vxE 'cross|lint|macos|package|pictures|python-hosts|windows')
scripts/install-packages.sh "${lists[@]}"

build_release all
run test -LE builds
