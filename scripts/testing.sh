# shellcheck shell=bash
# How the test scripts start.
set -euo pipefail
cd "$(dirname "$0")/.."

# The install test builds a clone, and takes from this cache whatever has not changed.
export CCACHE_DIR=$PWD/build/ccache CCACHE_BASEDIR=$PWD CCACHE_DEPEND=1

# build FOLDER TARGET [CMAKE OPTION]...
build() {
  cmake -S . -B "build/$1" -G Ninja -DUSAT_BUILD_TESTS=ON -DUSAT_WERROR="${CI:+ON}" "${@:3}"
  cmake --build "build/$1" --target "$2"
}

build_release() {
  build test "$1" -DCMAKE_C_COMPILER_LAUNCHER=ccache
}

# run FOLDER [CTEST OPTION]...
run() {
  ctest --test-dir "build/$1" -j "$(nproc)" --output-on-failure --no-tests=error "${@:2}"
}
