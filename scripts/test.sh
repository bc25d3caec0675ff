#!/usr/bin/env bash
# Install what the tests need, then run them: all in a release build, and those labelled for it
# under the sanitizers. With CI set, warnings are errors. test-builds.sh has the slow builds.
# shellcheck source=scripts/testing.sh
source "$(dirname "$0")/testing.sh"

# The other lists are for other scripts.
mapfile -t lists < <(basename -s .txt scripts/packages/*.txt |
  grep -vxE 'cross|lint|macos|package|pictures|python-hosts|windows')
scripts/install-packages.sh "${lists[@]}"

# sanitize LABEL SANITIZERS
sanitize() {
  # Line tables are all that a sanitizer's report needs.
  build "$1" "tests_$1" -DUSAT_SANITIZE="$2" -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_C_FLAGS=-O1 -DCMAKE_C_FLAGS_DEBUG=-gline-tables-only -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld
  run "$1" -L "$1"
}

build_release all
run test -LE builds
sanitize memory address,undefined
sanitize threads thread
