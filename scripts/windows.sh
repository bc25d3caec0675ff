#!/usr/bin/env bash
# Cross-build for Windows, run the tests under Wine, and leave usat-VERSION-windows-x64.zip in FOLDER.
# usage: windows.sh FOLDER    The work is kept in build/windows, so a second run is quick.
set -euo pipefail
if (($# != 1)); then
  echo "usage: $0 FOLDER" >&2
  exit 2
fi
mkdir -p "$1"
destination=$(realpath "$1")
cd "$(dirname "$0")/.."
work=$PWD/build/windows
sources=$work/libraries/sources
export USAT_SYSROOT=$work/libraries/sysroot
export WINEPREFIX=$work/wine WINEPATH=$USAT_SYSROOT/bin WINEDEBUG=-all
export WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe= LC_ALL=C.UTF-8

# Wine needs a display, and ends with it.
if [[ -z ${USAT_HAS_DISPLAY:-} ]]; then
  scripts/install-packages.sh build windows
  USAT_HAS_DISPLAY=yes exec xvfb-run -a -s '-screen 0 1920x1200x24' scripts/windows.sh "$destination"
fi
trap 'wineserver --kill || true' EXIT

build_and_test() {
  scripts/cross/libraries.sh "$work/libraries" windows
  mkdir -p "$WINEPREFIX"
  wineserver --persistent
  timeout 600 wineboot --init >"$work/wine.log" 2>&1
  cmake -S . -B "$work/usat" -G Ninja --toolchain "$PWD/cmake/toolchains/windows.cmake" \
    -DUSAT_BUILD_TESTS=ON
  cmake --build "$work/usat"
  ctest --test-dir "$work/usat" -j "$(nproc)" --output-on-failure --no-tests=error
}

# add_licence NAME FILE...
add_licence() {
  cat "${@:2}" >"$package/licences/$1.txt"
}

add_licences() {
  mkdir "$package/licences"
  add_licence cairo "$sources"/cairo/COPYING{,-LGPL-2.1,-MPL-1.1}
  add_licence DPF <(sed '/\*\//q' /usr/share/dpf/distrho/src/travesty/base.h)
  add_licence Expat "$sources"/expat/expat/COPYING
  add_licence FLAC "$sources"/flac/COPYING.Xiph
  add_licence Jansson "$sources"/jansson/LICENSE
  add_licence KEMAR <(sed -n '/^Files:.*MIT_KEMAR/,/^$/p' /usr/share/doc/libmysofa1/copyright)
  add_licence LGPL-2.1 /usr/share/common-licenses/LGPL-2.1
  add_licence libsndfile "$sources"/libsndfile/{COPYING,src/ALAC/LICENSE,src/GSM610/COPYRIGHT}
  add_licence LibYAML "$sources"/libyaml/License
  add_licence LV2 /usr/share/doc/lv2-dev/copyright
  add_licence MinGW-w64 /usr/share/doc/mingw-w64-common/copyright
  add_licence NLopt "$sources"/nlopt/{COPYING,src/algs/*/COPY*}
  add_licence Ogg "$sources"/libogg/COPYING
  add_licence Opus "$sources"/opus/COPYING
  add_licence pixman "$sources"/pixman/COPYING
  add_licence pugl /usr/share/dpf/dgl/src/pugl-upstream/COPYING
  add_licence Vorbis "$sources"/libvorbis/COPYING
}

# The LGPL asks that whoever has the binaries can link them again with a changed library.
add_sources() {
  mkdir "$package/source"
  local library
  for library in cairo libsndfile nlopt; do
    tar -C "$sources" -caf "$package/source/${library}_usat.orig.tar.xz" "$library"
  done
  tar -caf "$package/source/usat-$version.tar.xz" --transform "s|^|usat-$version/|" \
    .ci .clang-* .gitignore CMakeLists.txt LICENSE NOTICE README.md ./*.toml \
    cli cmake core docs examples plugin presets scripts tests ttl ui
}

make_zip() {
  local installed=$work/installed name=usat-$version-windows-x64
  package=$work/$name
  rm -rf "$installed" "$package" "$destination/$name.zip"
  cmake --install "$work/usat" --prefix "$installed" --strip >"$work/install.log"
  mkdir -p "$package/library"
  cp -R "$installed"/{bin/usat.exe,lib/vst3/USAT.vst3,lib/lv2/usat.lv2} \
    "$installed"/share/doc/usat/{README.md,LICENSE,NOTICE,docs,examples} "$package"
  cp -R "$installed"/{bin/libusat.dll,lib/libusat.dll.a,include} "$package/library"
  add_licences
  add_sources
  tests/windows/package.sh "$package"
  (cd "$work" && zip -qrX9 "$destination/$name.zip" "$name")
  echo "Made $destination/$name.zip"
}

build_and_test
version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$work/usat/CMakeCache.txt")
make_zip
