#!/usr/bin/env bash
# After test.sh, the other builds: with sanitizers, for Arm, for Windows, and an installation.
# shellcheck source=scripts/testing.sh
source "$(dirname "$0")/testing.sh"
scripts/install-packages.sh cross package

# sanitize LABEL SANITIZERS
sanitize() {
  # Line tables are all that a sanitizer's report needs.
  build "$1" "tests_$1" -DUSAT_SANITIZE="$2" -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_C_FLAGS=-O1 -DCMAKE_C_FLAGS_DEBUG=-gline-tables-only -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld
  run "$1" -L "$1"
}

sanitize memory address,undefined
sanitize threads thread
build_release all
run test -L builds
