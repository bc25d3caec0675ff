#!/usr/bin/env bash
# Check the direction of imports, the format, and what clang-tidy, shellcheck, ruff and mypy say.
# usage: lint.sh BUILD_FOLDER [PATH]...    The folder holds a finished build with the tests.
set -euo pipefail
build=$(realpath "$1")
cd "$(dirname "$0")/.."
paths=("${@:2}")

files() {
  git ls-files --cached --others --exclude-standard -- "${paths[@]}" | grep -P "$1" || true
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
only picture 'platform|base|format|binaural|model|solve'
only binaural 'platform|base|format'
only model 'platform|base|format|binaural'
only solve 'platform|base|format|binaural|model'
only play 'platform|base|format|binaural|model|dsp'
only io 'platform|base|format|binaural|model'
only link 'platform|base|format|binaural|model|io'
forbid cli 'plugin/|ui/'
forbid ttl 'cli/|ui/'
forbid plugin 'cli/|ui/|pugl/|cairo'
forbid plugin 'lv2/|plugin/lv2/' --exclude-dir=lv2
forbid plugin 'travesty/|plugin/vst3/' --exclude-dir=vst3
forbid ui 'cli/|plugin/' --exclude-dir=lv2 --exclude-dir=vst3
forbid ui 'lv2/|(plugin|ui)/lv2/' --exclude-dir=lv2
forbid ui 'travesty/|(plugin|ui)/vst3/' --exclude-dir=vst3

# Only the platform layer, and files named for their system, know which system this is.
portable=(--exclude-dir=platform '--exclude=*_'{linux,windows,x11}.c)
for folder in cli core plugin ttl ui; do
  forbid $folder '(dirent|dlfcn|fcntl|iconv|pthread|semaphore|signal|unistd|windows)\.h|sys/|X11/' \
    "${portable[@]}"
done
if grep -rnE --include='*.[ch]' "${portable[@]}" --exclude=usat.h '\b_WIN32|__APPLE__|__linux__' \
  cli core plugin ttl ui; then
  echo "lint: the above belongs in core/platform" >&2
  exit 1
fi
# json_load.c says why.
if grep -rnE --include='*.c' --exclude=json_load.c '\bjson_(load|dump)\w*\(' cli core plugin ttl ui; then
  echo "lint: the above depends on the locale; use core/io/json.h" >&2
  exit 1
fi

files '\.[ch]$' | xargs -r clang-format --dry-run --Werror
files '\.sh$|^\.ci/run$' | xargs -r shellcheck -x

if [[ -n $(files '\.py$') ]]; then
  python3 -m venv "$build/lint"
  "$build/lint/bin/pip" install --quiet mypy==2.4.1 ruff==0.17.5
  files '\.py$' | xargs "$build/lint/bin/ruff" format --check
  files '\.py$' | xargs "$build/lint/bin/ruff" check
  files '\.py$' | xargs "$build/lint/bin/mypy"
fi

# clang-tidy checks a file once for each target that compiles it. Once for each instruction set will do.
mkdir -p "$build/lint"
jq 'unique_by([.file, (.command | test(" -mavx"))])' "$build/compile_commands.json" \
  >"$build/lint/compile_commands.json"

# tidy [OPTION]...    One file at a time: given several, clang-tidy 14 loses track of va_start.
# Huge pages and an untrimmed graph cost the analyser memory, and save it an eighth of its time.
tidy() {
  GLIBC_TUNABLES=glibc.malloc.hugetlb=1 xargs -r -P "$(nproc)" -n 1 \
    clang-tidy -p "$build/lint" --quiet --extra-arg=-fno-caret-diagnostics \
    --extra-arg={-Xclang,-analyzer-config,-Xclang,graph-trim-interval=0} \
    "$@"
}

# The file for macOS is left out, since Debian has no headers for it. Those for Windows are not in
# this build, so each borrows a neighbour's options, which may lack the library's header.
files '^(?!.*(windows|macos)).*\.c$' | tidy
files 'windows.*\.c$' | tidy --extra-arg={--target=x86_64-w64-mingw32,-idirafter/usr/include,-I"$PWD"/core/api}
