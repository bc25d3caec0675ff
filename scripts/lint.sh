#!/usr/bin/env bash
# Check the format, clang-tidy, shellcheck and the direction of imports.
# usage: lint.sh BUILD_FOLDER [PATH]...    The folder holds a finished build with the tests.
set -euo pipefail
build=$(realpath "$1")
cd "$(dirname "$0")/.."
paths=("${@:2}")

files() {
  git ls-files --cached --others --exclude-standard -- "${paths[@]}" | grep -E "$1" || true
}

# forbid FOLDER PATTERN: nothing in the folder includes a header that matches.
forbid() {
  if grep -rnE --include='*.[ch]' "${@:3}" "#include [\"<]($2)" "$1"; then
    echo "lint: $1 must not import the above" >&2
    return 1
  fi
}

forbid core 'cli/|plugin/|ui/|lv2/|pugl/|cairo|pthread'
forbid core/base 'core/(format|model|solve|dsp|play|io|api)/'
forbid core/format 'core/(model|solve|dsp|play|io|api)/'
forbid core/picture 'core/(model|solve|dsp|play|io|api)/'
forbid core/model 'core/(solve|dsp|play|io|api)/'
forbid core/dsp 'core/(format|model|solve|play|io|api)/'
forbid core/solve 'core/(dsp|play|io|api)/'
forbid core/play 'core/(solve|io|api)/'
forbid core/io 'core/(solve|dsp|play|api)/'
forbid cli 'plugin/|ui/'
forbid ttl 'cli/|ui/'
forbid plugin 'cli/|ui/|pugl/|cairo'
forbid plugin 'lv2/|plugin/lv2/' --exclude-dir=lv2
forbid ui 'cli/|plugin/|lv2/' --exclude-dir=lv2

files '\.[ch]$' | xargs -r clang-format --dry-run --Werror
files '\.sh$|^\.ci/run$' | xargs -r shellcheck -x
# One file at a time: given several, clang-tidy 14 loses track of va_start after the first.
files '\.c$' | xargs -r -P "$(nproc)" -n 1 clang-tidy -p "$build" --quiet \
  --extra-arg=-fno-caret-diagnostics
