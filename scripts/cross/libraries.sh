#!/usr/bin/env bash
# Cross-build USAT's libraries, from the upstream archives in Debian's source packages.
# usage: libraries.sh FOLDER windows|macos
#
# FOLDER/archives    What is there is used, and the rest is downloaded
# FOLDER/sources     Unpacked once, so that changes to them stay
# FOLDER/sysroot     The result. Remove a library's file in its built/ to build that one again
set -euo pipefail
work=$(realpath -m "$1")
system=$2
toolchain=$(realpath "$(dirname "$0")/../../cmake/toolchains/$system.cmake")
export USAT_SYSROOT=$work/sysroot
export CFLAGS="-O2 -ffunction-sections -fdata-sections -DFLAC__NO_DLL"
mkdir -p "$work/archives" "$work/sources" "$work/build" "$USAT_SYSROOT/built"

# Apt works on a private state, which leaves the machine's own list of sources alone.
download() {
  local state=$work/apt
  local options=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$state/parts"
    -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o "APT::Sandbox::User=$(id -un)")
  if [[ ! -e $state/updated ]]; then
    mkdir -p "$state/parts" "$state/lists/partial"
    # shellcheck disable=SC2016 # The fields are apt's
    apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) main' \
      'Component: main' | sort -u >"$state/parts/sources.list"
    apt-get "${options[@]}" update
    touch "$state/updated"
  fi
  (cd "$work/archives" && apt-get "${options[@]}" source --download-only --tar-only "$1")
}

unpack() {
  local pattern=$work/archives/$1'_*.orig.tar.*z'
  if ! compgen -G "$pattern" >/dev/null && ! download "$1"; then
    echo "Cannot download $1. Put its source in $work/archives as $1_VERSION.orig.tar.gz." >&2
    return 1
  fi
  rm -rf "$work/unpacked"
  mkdir "$work/unpacked"
  # The pictures that cairo's tests compare with are nine tenths of its archive.
  tar -xf "$(compgen -G "$pattern" | tail -n 1)" -C "$work/unpacked" --strip-components=1 \
    --exclude='cairo-*/test/reference' --no-same-owner
  mv "$work/unpacked" "$work/sources/$1"
}

# [target=NAME] with_cmake SOURCE_FOLDER [OPTION=VALUE]...
with_cmake() {
  local options=("${@:2}")
  cmake -S "$1" -B . -G Ninja --toolchain "$toolchain" --install-prefix "$USAT_SYSROOT" \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_C_FLAGS_RELEASE=-DNDEBUG -DCMAKE_INSTALL_LIBDIR=lib \
    -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "${options[@]/#/-D}"
  cmake --build . --target "${target:-all}"
  cmake --install .
}

# with_configure SOURCE_FOLDER LIBRARY_FOLDER [OPTION]...    For Windows alone.
with_configure() {
  PKG_CONFIG_LIBDIR=$USAT_SYSROOT/lib/pkgconfig PKG_CONFIG_PATH='' "$1/configure" \
    --host=x86_64-w64-mingw32 CC=x86_64-w64-mingw32-gcc-posix --prefix="$USAT_SYSROOT" \
    --disable-shared --disable-dependency-tracking "${@:3}"
  make -C "$2" -j "$(nproc)" install
}

# add_needs MODULE LINKER_OPTION...: what a static library uses, and has not told pkg-config.
add_needs() {
  sed -i "s/^Libs.private:/& ${*:2}/" "$USAT_SYSROOT/lib/pkgconfig/$1.pc"
}

expat() {
  with_cmake "$1/expat" EXPAT_BUILD_{TOOLS,EXAMPLES,TESTS,DOCS}=OFF EXPAT_SHARED_LIBS=OFF
}

pixman() {
  with_configure "$1" pixman --disable-{gtk,libpng,openmp}
  make install-pkgconfigDATA
}

cairo() {
  with_configure "$1" src --enable-win32{,-font} \
    --disable-{ft,fc,xlib,xcb,png,svg,pdf,ps,script,interpreter,gobject,trace,pthread}
  add_needs cairo -lgdi32 -lmsimg32 -lssp
}

opus() {
  with_configure "$1" . --disable-{doc,extra-programs}
  add_needs opus -lssp
}

# build SOURCE_PACKAGE RECIPE [ARGUMENT]...
build() {
  [[ ! -e $USAT_SYSROOT/built/$1 ]] || return 0
  [[ -d $work/sources/$1 ]] || unpack "$1"
  echo "Building $1; see $work/build/$1.log"
  mkdir -p "$work/build/$1"
  (cd "$work/build/$1"; "$2" "$work/sources/$1" "${@:3}") >"$work/build/$1.log" 2>&1
  touch "$USAT_SYSROOT/built/$1"
}

target=nlopt build nlopt with_cmake NLOPT_{CXX,PYTHON,OCTAVE,MATLAB,GUILE,SWIG}=OFF
build jansson with_cmake JANSSON_{BUILD_DOCS,EXAMPLES}=OFF JANSSON_WITHOUT_TESTS=ON
build libyaml with_cmake
build expat expat
if [[ $system == windows ]]; then
  build cmocka with_cmake WITH_EXAMPLES=OFF
  build pixman pixman
  build cairo cairo
  build libogg with_cmake INSTALL_DOCS=OFF
  build libvorbis with_cmake
  build opus opus
  build flac with_cmake BUILD_{CXXLIBS,PROGRAMS,EXAMPLES,DOCS}=OFF INSTALL_MANPAGES=OFF
fi
build libsndfile with_cmake BUILD_{PROGRAMS,EXAMPLES}=OFF ENABLE_{MPEG,CPACK}=OFF

# LV2 is only headers, which suit every system.
cp -R /usr/include/lv2 "$USAT_SYSROOT/include" --dereference --update --preserve=timestamps
