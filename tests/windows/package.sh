#!/usr/bin/env bash
# Check what goes into the zip for Windows: it is whole, needs nothing but Windows, and runs.
# usage: package.sh FOLDER
set -euo pipefail
cd "$1"

fail() {
  echo "package: $*" >&2
  exit 1
}

# check_binary FILE [EXPORT]...
check_binary() {
  local headers exports system='advapi32|dwmapi|gdi32|kernel32|msimg32|msvcrt|shell32|shlwapi|user32'
  headers=$(x86_64-w64-mingw32-objdump -p "$1")
  if grep 'DLL Name:' <<<"$headers" | grep -viE " ($system)\.dll$"; then
    fail "$1 needs the above"
  fi
  exports=$(sed -n '/^\[Ordinal\/Name Pointer\]/,/^$/s/.*[0-9]\] //p' <<<"$headers" | xargs)
  [[ $exports == "${*:2}" ]] || fail "$1 exports $exports"
}

mapfile -t declared < <(grep '^USAT_API' library/include/usat/usat.h | grep -oP 'usat_\w+(?=\()' |
  LC_ALL=C sort)
check_binary library/libusat.dll "${declared[@]}"
check_binary usat.exe
check_binary USAT.vst3/Contents/x86_64-win/USAT.vst3 ExitDll GetPluginFactory InitDll
check_binary usat.lv2/usat.dll lv2_descriptor
check_binary usat.lv2/usat_window.dll lv2ui_descriptor

for part in '<usat.dll>' '<usat_window.dll>' 'ui:WindowsUI'; do
  grep -qF "$part" usat.lv2/*.ttl || fail "the Turtle lacks $part"
done
for file in README.md LICENSE NOTICE docs/install.md licences/* source/*; do
  [[ -s $file ]] || fail "$file is missing or empty"
done
WINEPATH='' timeout 120 wine usat.exe solve --from ambix1 --to 5.1 >/dev/null
