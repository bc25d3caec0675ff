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
  if grep -rsnP --include='*.[ch]' "${@:3}" "#include [\"<]($2)" "$1"; then
    echo "lint: $1 must not import the above" >&2
    return 1
  fi
}

# only FOLDER NAMES: of the core, the folder imports nothing but itself and the folders named.
only() {
  forbid "core/$1" "core/(?!($1|$2)/)"
}

forbid core 'cli/|plugin/|ui/|lv2/|travesty/|pugl/|cairo'
only platform 'platform'
only base 'platform'
only format 'platform|base'
only dsp 'platform|base'
only picture 'platform|base|format'
only binaural 'platform|base|format'
only model 'platform|base|format|binaural'
only solve 'platform|base|format|binaural|model'
only play 'platform|base|format|binaural|model|dsp'
only io 'platform|base|format|binaural|model'
forbid cli 'plugin/|ui/'
forbid ttl 'cli/|ui/'
forbid plugin 'cli/|ui/|pugl/|cairo'
forbid plugin 'lv2/|plugin/lv2/' --exclude-dir=lv2
forbid plugin 'travesty/|plugin/vst3/' --exclude-dir=vst3
forbid ui 'cli/|plugin/' --exclude-dir=lv2 --exclude-dir=vst3
forbid ui 'lv2/|(plugin|ui)/lv2/' --exclude-dir=lv2
forbid ui 'travesty/|(plugin|ui)/vst3/' --exclude-dir=vst3

files '\.[ch]$' | xargs -r clang-format --dry-run --Werror
files '\.sh$|^\.ci/run$' | xargs -r shellcheck -x
# One file at a time: given several, clang-tidy 14 loses track of va_start after the first.
files '\.c$' | xargs -r -P "$(nproc)" -n 1 clang-tidy -p "$build" --quiet \
  --extra-arg=-fno-caret-diagnostics
