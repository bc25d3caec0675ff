#!/usr/bin/env bash
# Cross-build the core for aarch64, and run the tests of its NEON kernels under qemu-user.
# usage: test_aarch64.sh WORK_FOLDER
set -euo pipefail
here=$(dirname "$(realpath "$0")")
work=$(realpath -m "$1")
tests=(kernels chain cost solver)

export USAT_SYSROOT=$work/sysroot
"$here/make-sysroot.sh" "$USAT_SYSROOT"
cmake -S "$here/project" -B "$work/aarch64" -G Ninja --toolchain "$here/../../cmake/toolchains/aarch64.cmake" \
  -DCMAKE_BUILD_TYPE=Release
cmake --build "$work/aarch64" --target "${tests[@]/#/test_}"
pattern=$(IFS='|' && echo "^(${tests[*]})\$")
ctest --test-dir "$work/aarch64" -R "$pattern" -j "$(nproc)" --output-on-failure --no-tests=error
