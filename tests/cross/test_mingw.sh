#!/usr/bin/env bash
# Compile and link all of the product for Windows. Debian has no Windows build of its libraries, so
# their Linux headers serve, with empty functions to link to. scripts/windows.sh builds what can run.
# usage: test_mingw.sh WORK_FOLDER
set -euo pipefail
source_dir=$(realpath "$(dirname "$0")/../..")
work=$(realpath -m "$1")/mingw
export USAT_SYSROOT=$work/sysroot
mkdir -p "$USAT_SYSROOT"/{include,lib}
cd "$USAT_SYSROOT"

ln -sf /usr/include/{cairo,lv2,{expat,expat_external,jansson,jansson_config}.h} \
  /usr/include/{mysofa,nlopt,sndfile,yaml}.h include
for name in cairo expat jansson mysofa nlopt sndfile yaml; do
  [[ ! -e lib/lib$name.a ]] || continue
  nm -D --defined-only --without-symbol-versions "$(gcc -print-file-name="lib$name.so")" |
    awk '$2 == "T" { print "void " $3 "(void) {}" }' |
    x86_64-w64-mingw32-gcc-posix -c -x c - -o "$name.o"
  x86_64-w64-mingw32-ar rcs "lib/lib$name.a" "$name.o"
done

cmake -S "$source_dir" -B "$work/usat" -G Ninja -DCMAKE_BUILD_TYPE=None -DUSAT_WERROR=ON \
  --toolchain "$source_dir/cmake/toolchains/windows.cmake"
cmake --build "$work/usat" -j "$(nproc)" \
  --target usat usat_cli usat_lv2 usat_manual usat_turtle usat_vst3 usat_window
