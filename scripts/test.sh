#!/usr/bin/env bash
# Install what the tests need, then run them: all in a release build, and those labelled for it
# under the sanitizers. With CI set, warnings are errors and the linters run too.
set -euo pipefail
cd "$(dirname "$0")/.."

lists=(scripts/packages/*.txt)
lists=("${lists[@]##*/}")
scripts/install-packages.sh "${lists[@]%.txt}"

# run FOLDER TARGET LABEL [CMAKE OPTION]...
run() {
  cmake -S . -B "build/$1" -G Ninja -DUSAT_BUILD_TESTS=ON -DUSAT_WERROR="${CI:+ON}" "${@:4}"
  cmake --build "build/$1" --target "$2"
  ctest --test-dir "build/$1" ${3:+-L "$3"} -j "$(nproc)" --output-on-failure --no-tests=error
}

sanitized=(-DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-O1)
run test all ""
run memory tests_memory memory "${sanitized[@]}" -DUSAT_SANITIZE=address,undefined
run threads tests_threads threads "${sanitized[@]}" -DUSAT_SANITIZE=thread
if [[ -n ${CI:-} ]]; then
  scripts/lint.sh build/test
fi
