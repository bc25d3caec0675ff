#!/usr/bin/env bash
# Build USAT, install the plugins in ~/.lv2 and ~/.vst3, play a fifth-order scene through one to a
# 7.1.4 file, render it for headphones, and open the plugin's window if there is a display.
#
# usage: demo.sh [BUILD_FOLDER [OUTPUT_FOLDER]]
# Given a finished build, it installs no packages and builds nothing.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
build=$(realpath -m "${1:-$root/build/release}")
output=$(realpath -m "${2:-$root/build/demo}")
usat=$build/bin/usat
plugin=urn:usat:transcoder-36
formats=(--from ambix5 --to 7.1.4)

step() {
  printf '\n== %s\n' "$1"
}

build_usat() {
  "$root/scripts/install-packages.sh" build window sofa demo
  cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING
  cmake --build "$build"
}

# install_bundle BUNDLE FOLDER
install_bundle() {
  # Remove first: to overwrite a binary would crash a host that has it loaded.
  mkdir -p "$2"
  rm -rf "${2:?}/${1##*/}"
  cp -R "$1" "$2/"
}

install_plugins() {
  install_bundle "$build/lv2/usat.lv2" "$HOME/.lv2"
  if [[ -d $build/vst3/USAT.vst3 ]]; then
    install_bundle "$build/vst3/USAT.vst3" "$HOME/.vst3"
  fi
  export LV2_PATH=$HOME/.lv2:${LV2_PATH:-/usr/local/lib/lv2:/usr/lib/lv2}
}

# A harp that circles twice to the left as it rises, in a hall. Each note, and each corner of the
# hall, is a channel of its own, encoded from its own direction.
make_scene() {
  local notes=(C3 G3 C4 E4 G4 E4 D4 C4 A2 E3 A3 C4 E4 A4 G4 E4
    F2 C3 F3 A3 C4 F4 A4 C5 G2 D3 G3 B3 D4 G4 B4 C5)
  local i plucks=() starts=() echoes=() copies=()
  echo azimuth,elevation >sources.csv
  for i in "${!notes[@]}"; do
    echo "$(((i * 45 / 2 + 180) % 360 - 180)),$((i * 60 / 31))" >>sources.csv
    plucks+=(pluck "${notes[i]}")
    starts+=("$((i * 12000))s")
  done
  for ((i = 0; i < 8; ++i)); do
    echo "$((i % 4 * 90 - 135)),$((i < 4 ? 35 : -35))" >>sources.csv
    copies+=(1)
    echoes+=("$((900 + i * 5 % 8 * 331))s")
  done
  sox -R -V1 -r 48000 -n -e float -b 32 notes.au synth 2.5 "${plucks[@]}" vol 0.25 lowpass -1 5000 \
    fade t 0.002 2.5 2.4 delay "${starts[@]}"
  sox -R -V1 notes.au hall.au remix -m - vol 0.3 highpass 120 pad 0 0.7 remix "${copies[@]}" \
    delay "${echoes[@]}" reverb --wet-only 60 60 100 0 fade t 0 -0 0.7
  sox -V1 --combine merge notes.au hall.au -t au - |
    "$usat" render --from sources.csv --to ambix5 --set method=reference - scene-ambix5.wav
  rm notes.au hall.au sources.csv
}

play_scene() {
  # lv2file writes all 36 outputs. Keep the first 12, in WAVE order with a channel mask.
  lv2file -i scene-ambix5.wav -o all-outputs.wav "${controls[@]/#/--parameters=}" "$plugin" >lv2file.log
  sox -V1 all-outputs.wav -t au - remix {1..12} |
    "$usat" render --from 7.1.4:itu --to 7.1.4:wave - scene-7.1.4.wav
  rm all-outputs.wav lv2file.log
}

open_window() {
  export JACK_NO_START_SERVER=1
  started=()
  trap stop_started EXIT
  : >window.log
  if [[ $(jack_wait --check 2>/dev/null) != running ]]; then
    echo "No JACK server is running, so this uses a silent one."
    export JACK_DEFAULT_SERVER=${JACK_DEFAULT_SERVER:-usat-demo}
    jackd --no-realtime --name "$JACK_DEFAULT_SERVER" -d dummy -r 48000 >>window.log 2>&1 &
    started+=("$!")
    jack_wait --wait --timeout 30 >/dev/null 2>&1 || return
  fi
  echo "Close it to finish."
  local assignments=("${controls[@]/:/=}")
  jalv.gtk3 "${assignments[@]/#/--control=}" "$plugin" >>window.log 2>&1 &
  started=("$!" "${started[@]}")

  # jalv and jackd2 can deadlock as a client with this many ports leaves, so do not wait for that.
  while kill -0 "$!" 2>/dev/null && ! grep -q '^Exiting' window.log; do
    sleep 0.2
  done
  grep -q '^Exiting' window.log
}

# The host goes before its server. This also runs if a signal ends the script.
stop_started() {
  local id
  for id in "${started[@]}"; do
    kill "$id" || true
    timeout 2 tail --pid="$id" --sleep-interval=0.05 -f /dev/null || kill -KILL "$id" || true
    wait "$id" || true
  done 2>/dev/null
}

if (($# == 0)); then
  step "Building in $build"
  build_usat
elif [[ ! -x $usat ]]; then
  echo "demo.sh: $1 is not a finished build; run it with no arguments" >&2
  exit 1
fi
step "Installing the plugins in $HOME/.lv2 and $HOME/.vst3"
install_plugins

mkdir -p "$output"
cd "$output"
step "Playing a fifth-order scene through $plugin in lv2file"
make_scene
solved=$("$usat" solve "${formats[@]}")
mapfile -t controls < <(jq -r '.controls | to_entries[] | "\(.key):\(.value)"' <<<"$solved")
LC_ALL=C play_scene

step "Rendering it for headphones"
"$usat" render --from ambix5 --to binaural scene-ambix5.wav scene-headphones.wav

step "The quality of that decoder"
"$usat" report "${formats[@]}" --svg report.svg | sed '/^Level of each input/,$d'
printf '%-17s%s\n' "The scene" "$output/scene-ambix5.wav" "Played on 7.1.4" "$output/scene-7.1.4.wav" \
  "Gains and maps" "$output/report.svg" "The command" "$usat"
printf '\nPut on headphones, and play %s\n' "$output/scene-headphones.wav"

if [[ -n ${DISPLAY:-} ]]; then
  step "Opening the window"
  open_window || echo "The window did not open; $output/window.log says why." >&2
fi
