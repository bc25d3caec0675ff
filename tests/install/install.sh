#!/usr/bin/env bash
# Build a clone without the window, then with it, and install it each time and as a Debian package.
# With the clone and its build gone, every copy must work.
# usage: install.sh SOURCE_FOLDER SOUND_TOOL window|headless [CMAKE OPTION]...
set -euo pipefail
source_dir=$1
sound_tool=$2
kind=$3
options=("${@:4}")
# shellcheck source=tests/support/hosts.sh
source "$source_dir/tests/support/hosts.sh"
# shellcheck source=tests/support/display.sh
source "$source_dir/tests/support/display.sh"
# shellcheck source=tests/install/checks.sh
source "$source_dir/tests/install/checks.sh"
use_scratch /usat.lv2 # Each check links its own bundle in place of this one

# The repository holds the working files, so that changes are tested before they are committed.
clone_sources() {
  local git=(git --git-dir="$scratch/usat.git" --work-tree="$source_dir")
  git init -q --bare usat.git
  mkdir -p usat.git/info
  find "$source_dir" -mindepth 2 -maxdepth 3 -name CMakeCache.txt -printf '/%P\n' |
    sed 's|CMakeCache.txt$||' >usat.git/info/exclude
  "${git[@]}" add -A
  "${git[@]}" -c user.name=test -c user.email= commit -q -m 'Working files'
  git clone -q "file://$scratch/usat.git" clone
}

# build_and_install PREFIX [CMAKE OPTION]...
build_and_install() {
  cmake -S clone -B "$build" "${options[@]}" "${@:2}"
  cmake --build "$build" -j "$(nproc)"
  cmake --install "$build" --prefix "$scratch/$1"
}

build=clone/build/test
if [[ -n ${CCACHE_DIR:-} ]]; then
  options+=("-DCMAKE_C_COMPILER_LAUNCHER=$source_dir/tests/install/cached.sh;$scratch/clone")
fi
clone_sources
build_and_install headless -DUSAT_BUILD_WINDOW=OFF >build.log
if grep -iE '^[a-z0-9_]*(cairo|x11|pugl)' "$build/CMakeCache.txt"; then
  fail "the build without the window looked for the above"
fi
[[ ! -e headless/lib/lv2/usat.lv2/usat_window.so ]] || fail "the headless bundle has a window"
if grep -r X11UI headless/lib/lv2/usat.lv2; then
  fail "the headless bundle offers a window"
fi

prefixes=(headless package/usr)
if [[ $kind == window ]]; then
  build_and_install installed -DUSAT_BUILD_WINDOW=ON >build.log
  prefixes+=(installed)
fi
cpack --config "$build/CPackConfig.cmake" >build.log
dpkg-deb --extract usat_*.deb package
cp -R clone/examples examples
rm -rf clone usat.git _CPack_Packages

check_depends usat_*.deb package
for prefix in "${prefixes[@]}"; do
  echo "Checking $prefix"
  ln -sfn "$scratch/$prefix/lib/lv2/usat.lv2" lv2/usat.lv2
  check_files "$scratch/$prefix"
  check_binaries "$scratch/$prefix"
  check_sound "$scratch/$prefix"
  check_library "$scratch/$prefix"
  if [[ $kind == window && $prefix != headless ]]; then
    check_window "$scratch/$prefix"
  fi
done
