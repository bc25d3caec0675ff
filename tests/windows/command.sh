#!/usr/bin/env bash
# What the command must get right on Windows in particular: names, wildcards and binary streams.
# usage: command.sh USAT_EXE
set -euo pipefail
exe=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "command: $*" >&2
  exit 1
}

usat() {
  timeout 120 wine "$exe" "$@"
}

# refuses CAUSE ARGUMENT...
refuses() {
  if usat "${@:2}" 2>error.txt; then
    fail "usat ${*:2} succeeded"
  fi
  grep -qF -- "$1" error.txt || fail "usat ${*:2} said: $(cat error.txt)"
}

# Text has the same bytes on the standard output as in a file, in any script.
folder='Räume 部屋'
mkdir "$folder"
printf 'name,azimuth\nЛевый,30\nПравый,-30\nBack,180\n' >"$folder/зал.csv"
usat solve --from ambix1 --to "$folder\\зал.csv" >piped.json
grep -qF 'Левый' piped.json || fail "a speaker's name is lost"
if grep -q $'\r' piped.json; then
  fail "the standard output has carriage returns"
fi
refuses "$folder/нет.csv" layout "$folder/нет.csv"

# Sound comes through a pipe unchanged, and an output that exists is replaced, but never an input.
sox -R -n -r 48000 -c 4 -b 24 "$folder/сцена.wav" synth 0.2 whitenoise vol 0.1
render=(render --from ambix1 --to 5.1)
usat "${render[@]}" "$folder/сцена.wav" "$folder/out.wav"
cp "$folder/out.wav" first.wav
sox "$folder/сцена.wav" -t wav - | usat "${render[@]}" - "$folder/out.wav"
cmp <(sox -V1 first.wav -t raw -) <(sox -V1 "$folder/out.wav" -t raw -)
refuses 'input' "${render[@]}" "$folder/сцена.wav" "$folder/../$folder/СЦЕНА.WAV"

# The shell leaves wildcards to the command.
usat "${render[@]}" "$folder/сц*.wav" wildcard.wav
cmp first.wav wildcard.wav

usat "${render[@]}" "$folder/сцена.wav" out.flac
[[ $(soxi -c out.flac) == 6 ]] || fail "the FLAC file is wrong"

refuses '--save-preset' render --from ambix1 --to binaural \
  --sofa /usr/share/libmysofa/default.sofa "$folder/сцена.wav" ears.wav
usat render --from ambix1 --to binaural "$folder/сцена.wav" ears.wav
[[ $(soxi -c ears.wav) == 2 ]] || fail "the binaural file is wrong"
