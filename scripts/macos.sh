#!/usr/bin/env bash
# Check that the core, the engine and the command compile and link for macOS, with zig.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$PWD/build/macos
export USAT_SYSROOT=$work/libraries/sysroot USAT_ZIG_TOOLS=$work/tools
export ZIG_GLOBAL_CACHE_DIR=$work/cache ZIG_LOCAL_CACHE_DIR=$work/cache

install_zig() {
  python3 -m venv "$work/python"
  "$work/python/bin/pip" install --quiet ziglang==0.17.1
  local zig tool
  zig=$(echo "$work"/python/lib/*/site-packages/ziglang/zig)
  mkdir -p "$USAT_ZIG_TOOLS"
  for tool in ar ranlib "cc -target aarch64-macos.11.0 -L '$USAT_ZIG_TOOLS'"; do
    printf '#!/bin/sh\nexec "%s" %s "$@"\n' "$zig" "$tool" >"$USAT_ZIG_TOOLS/${tool%% *}"
    chmod +x "$USAT_ZIG_TOOLS/${tool%% *}"
  done

  # zig has iconv's header, but does not know the library, which every Mac has.
  cat >"$USAT_ZIG_TOOLS/libiconv.tbd" <<TBD
--- !tapi-tbd
tbd-version: 4
targets: [ arm64-macos ]
install-name: /usr/lib/libiconv.2.dylib
exports:
  - targets: [ arm64-macos ]
    symbols: [ _iconv, _iconv_close, _iconv_open ]
...
TBD
}

scripts/install-packages.sh build macos
install_zig
scripts/cross/libraries.sh "$work/libraries" macos
cmake -S . -B "$work/usat" -G Ninja --toolchain "$PWD/cmake/toolchains/macos.cmake" \
  -DUSAT_BUILD_WINDOW=OFF -DUSAT_WERROR=ON
cmake --build "$work/usat" --target usat usat_cli usat_lv2
echo "The library, the command and the LV2 plugin link for macOS."
