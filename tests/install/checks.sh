# shellcheck shell=bash
# Checks of an installed copy, for install.sh. Most take its prefix.

check_files() {
  local file
  for file in bin/usat include/usat/usat.h share/man/man1/usat.1 share/doc/usat/docs/files.md \
    share/bash-completion/completions/usat; do
    [[ -s $1/$file ]] || fail "$1 lacks $file"
  done
  grep -q 'L-BFGS.*LGPL' "$1/share/doc/usat/copyright" || fail "the licence has no note on NLopt"
  grep -q 'Gardner' "$1/share/doc/usat/copyright" || fail "the built-in head has no credit"
}

exports() {
  nm -D --defined-only --format=just-symbols "$1" | sort
}

needed() {
  objdump -p "$1" | awk '$1 == "NEEDED" { print $2 }'
}

# check_binary FILE [FORBIDDEN]: all that it needs is there, and none of that matches the pattern.
check_binary() {
  if ldd -r "$1" 2>&1 | grep -E "not found|undefined|blas|${2:-blas}"; then
    fail "$1 needs the above"
  fi
  if objdump -p "$1" | grep -E 'RPATH|RUNPATH'; then
    fail "$1 looks for libraries in the above"
  fi
}

check_binaries() {
  local bundle=$1/lib/lv2/usat.lv2 library declared
  library=$(find "$1" -name libusat.so)
  declared=$(grep '^USAT_API' "$1/include/usat/usat.h" | grep -oE 'usat_[a-z_]+\(' | tr -d '(' | sort)
  [[ $(exports "$library") == "$declared" ]] || fail "libusat exports $(exports "$library")"
  [[ $(exports "$bundle/usat.so") == lv2_descriptor ]] || fail "the plugin exports too much"
  check_binary "$library" 'X11|cairo|sndfile'
  check_binary "$bundle/usat.so" 'X11|cairo|sndfile'
  check_binary "$1/bin/usat" 'X11|cairo'
  [[ $(needed "$bundle/usat.so") == *libnlopt* ]] || fail "NLopt is not linked dynamically"
  local vst3=("$1"/lib/vst3/USAT.vst3/Contents/*-linux/USAT.so)
  [[ $(exports "${vst3[0]}" | xargs) == 'GetPluginFactory ModuleEntry ModuleExit' ]] ||
    fail "the VST3 exports $(exports "${vst3[0]}")"
  if [[ ! -e $bundle/usat_window.so ]]; then
    check_binary "${vst3[0]}" 'X11|cairo|sndfile'
  else
    check_binary "${vst3[0]}" 'gtk|Qt|sndfile'
    [[ $(exports "$bundle/usat_window.so") == lv2ui_descriptor ]] || fail "the window exports too much"
    check_binary "$bundle/usat_window.so" 'gtk|Qt'
  fi
}

# check_depends PACKAGE FOLDER: Depends names the owner of every library that its binaries need.
check_depends() {
  local depends binary library owner n_libraries=0
  depends=", $(dpkg-deb --field "$1" Depends) "
  for binary in "$2"/usr/bin/usat $(find "$2" -name '*.so'); do
    for library in $(needed "$binary"); do
      owner=$(dpkg-query --search "*/$(gcc -print-multiarch)/$library" | sed -n '1s/[:,].*//p')
      [[ $depends == *", ${owner}"[\ ,]* ]] || fail "Depends lacks $owner, for $library:$depends"
      ((++n_libraries))
    done
  done
  ((n_libraries)) || fail "found no libraries to check"
  [[ $depends != *-dev* ]] || fail "the package depends on headers:$depends"
}

# A host plays a preset from the bundle exactly as the command renders it.
check_sound() {
  local name=ambix5-to-7.1.4
  rm -f rendered.wav hosted.wav
  "${sound_tool:?}" noise in.wav 36 2000
  "$1/bin/usat" render --preset $name --set out_order=itu in.wav rendered.wav
  lv2file -i in.wav -o hosted.wav -P "$(jq -r .name "${source_dir:?}/presets/$name.json")" \
    urn:usat:transcoder-36 >lv2file.log
  "$sound_tool" same rendered.wav hosted.wav 0
}

# The example builds both ways, and plays what the command solves. The header suits C++ too.
check_library() {
  local libdir flags program
  libdir=$(dirname "$(find "$1" -name libusat.so)")
  read -ra flags < <(PKG_CONFIG_LIBDIR=$libdir/pkgconfig pkg-config --cflags --libs usat)
  rm -rf example
  cmake -S examples -B example -DCMAKE_PREFIX_PATH="$1" >build.log
  cmake --build example >build.log
  cc -std=c99 -Wall -Wextra -Wpedantic -Werror examples/decode.c "${flags[@]}" -o example/as_c
  c++ -Wall -Wextra -Wpedantic -Werror -x c++ examples/decode.c "${flags[@]}" -o example/as_cpp
  "$1/bin/usat" solve --from ambix1 --to 5.1 >solved.json
  for program in decode as_c as_cpp; do
    LD_LIBRARY_PATH=$libdir "example/$program" | cut -d' ' -f2 >played.json
    jq -e --slurpfile played played.json '($played | length) == 6 and
      ([range(6) as $i | .matrix[$i][0] + .matrix[$i][1] - $played[$i] | fabs] | max) < 1e-4' \
      solved.json >/dev/null || fail "$program played $(cat played.json)"
  done
}

has_no_window() {
  ! find_window
}

# The window opens in jalv, from this copy's own binary.
check_window() {
  if [[ -z ${has_servers:-} ]]; then
    start_display 1366x768
    start_jack
    has_servers=yes
  fi
  wait_until has_no_window
  start jalv.gtk3 urn:usat:transcoder-16 >jalv.log 2>&1
  local host=$!
  wait_until find_window
  grep -qF "$(realpath "$1")/lib/lv2/usat.lv2/usat_window.so" "/proc/$host/maps" ||
    fail "jalv shows another copy's window"
  stop "$host"
}
