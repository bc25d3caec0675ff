#!/usr/bin/env bash
# Install what the tests need, then run them: all in a release build, and those labelled for it
# under the sanitizers. With CI set, warnings are errors and the linters run too.
set -euo pipefail
cd "$(dirname "$0")/.."

# The other lists are for scripts that CI leaves out.
mapfile -t lists < <(basename -s .txt scripts/packages/*.txt | grep -vxE 'macos|python-hosts|windows')
scripts/install-packages.sh "${lists[@]}"

# build FOLDER TARGET [CMAKE OPTION]...
build() {
  cmake -S . -B "build/$1" -G Ninja -DUSAT_BUILD_TESTS=ON -DUSAT_WERROR="${CI:+ON}" "${@:3}"
  cmake --build "build/$1" --target "$2"
}

# run FOLDER [LABEL]
run() {
  ctest --test-dir "build/$1" ${2:+-L "$2"} -j "$(nproc)" --output-on-failure --no-tests=error
}

# sanitize LABEL SANITIZERS
sanitize() {
  # Line tables are all that a sanitizer's report needs.
  build "$1" "tests_$1" -DUSAT_SANITIZE="$2" -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_C_FLAGS=-O1 -DCMAKE_C_FLAGS_DEBUG=-gline-tables-only -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld
  run "$1" "$1"
}

# The install test builds a clone, and takes from this cache whatever has not changed.
export CCACHE_DIR=$PWD/build/ccache CCACHE_BASEDIR=$PWD CCACHE_DEPEND=1

build test all -DCMAKE_C_COMPILER_LAUNCHER=ccache
if [[ -n ${CI:-} ]]; then
  # The linters take up the time that the tests spend waiting for hosts.
  set -m # In a process group of their own, so that a failure can end them all
  nice -n 19 scripts/lint.sh build/test >build/test/lint.log 2>&1 </dev/null &
  lint=$!
  set +m
  trap 'kill -- "-$lint" 2>/dev/null || true' EXIT
fi
run test
sanitize memory address,undefined
sanitize threads thread
if [[ -n ${CI:-} ]] && ! wait "$lint"; then
  cat build/test/lint.log
  exit 1
fi
