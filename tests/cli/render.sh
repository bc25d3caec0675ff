#!/usr/bin/env bash
# usat render: what is heard, in which channel order, and in which samples.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
room

mask_position() {
  echo $(($(grep -abom1 'fmt ' "$1" | cut -d: -f1) + 28))
}

mask_of() {
  od -An -tx4 --endian=little -j "$(mask_position "$1")" -N4 "$1" | sed 's/^ 0*\(.\)/\1/'
}

# masked FILE CHANNELS MASK: impulses with a channel mask.
masked() {
  impulses "$1" "$2" -e signed -b 32
  printf '%b' "$(printf '\\x%02x' $(($3 & 255)) $(($3 >> 8 & 255)) $(($3 >> 16)))" |
    dd of="$1" bs=1 seek="$(mask_position "$1")" conv=notrunc status=none
}

# stream_of FILE FIELDS: what another program makes of it.
stream_of() {
  ffprobe -v error -show_entries "stream=$2" -of csv=p=0 "$1"
}

# rms_db FILE CHANNEL
rms_db() {
  sox -V1 "$1" -n remix "$2" stats 2>&1 | awk '/^RMS lev/ {print $4 == "-inf" ? -999 : $4}'
}

# The output is the matrix's from the first sample, and the same each time.
impulses scene.wav 16
same "$(usat render --from ambix3 --to 7.0.4 scene.wav bed.wav 2>&1)" ""
usat render --from ambix3 --to 7.1.4 scene.wav bed.wav
plays bed.wav --from ambix3 --to 7.1.4:wave
same "$(stream_of bed.wav codec_name,sample_rate,channels) $(mask_of bed.wav)" "pcm_f32le,48000,12 2d63f"
same "$(grep -ac PEAK bed.wav || true)" 0
usat render --from ambix3 --to room.csv scene.wav out.wav
plays out.wav --from ambix3 --to room.csv
same "$(mask_of out.wav)" 0
impulses voice.wav 1
usat render --from object --set azimuth=-100 --set elevation=20 --to 5.1.4 voice.wav out.wav
plays out.wav --from object --set azimuth=-100 --set elevation=20 --to 5.1.4

# An input follows its mask, which may stand for --from. A given order wins, wherever it is given.
masked wave.wav 8 0x63f
usat render --to ambix1 wave.wav out.wav
plays out.wav --from 7.1:wave --to ambix1
same "$(mask_of out.wav)" 0
usat render --preset 7.1-to-5.1 wave.wav out.wav
plays out.wav --preset 7.1-to-5.1 --from 7.1:wave
same "$(stream_of out.wav channel_layout)" 5.1
echo '{"in_format": "7.1", "in_order": "itu"}' >itu.json
for order in "--from 7.1:itu" "--set in_order=itu" "--set in_format=7.1:itu" "--preset itu.json"; do
  read -ra words <<<"$order"
  usat render "${words[@]}" --to ambix1 wave.wav out.wav
  plays out.wav --from 7.1:itu --to ambix1
done
masked side.wav 6 0x60f
usat render --to stereo side.wav out.wav
plays out.wav --from 5.1 --to stereo
impulses bare.wav 8
has "$(usat render --from 7.1 --to quad bare.wav out.wav 2>&1)" "ITU order is assumed"
plays out.wav --from 7.1:itu --to quad
has "$(usat render --from 5.1.2 --to quad wave.wav out.wav 2>&1)" "but is played as 5.1.2:itu"
impulses packed.flac 8 -b 24
usat render --from 7.1 --to quad --bits float packed.flac out.wav
plays out.wav --from 7.1:wave --to quad

# An output has a mask only if it is true.
for case in 7.1:itu=0 7.1:film=0 7.1:wave=63f 7.1=63f 5.1:itu=3f 22.2=0; do
  usat render --to "${case%=*}" wave.wav out.wav
  same "$(mask_of out.wav)" "${case#*=}"
done
plays out.wav --from 7.1:wave --to 22.2:itu
usat render --to ambix1 wave.wav out.rf64
same "$(head -c4 out.rf64) $(mask_of out.rf64) $(grep -ac PEAK out.rf64 || true)" "RF64 0 0"
usat render --to fuma1 wave.wav scene.amb
usat render --to ambix1 scene.amb out.wav
plays out.wav --from 7.1:wave --to ambix1

# Routing keeps the length, the sample format and every bit, in each container.
for bits in 8 16 24; do
  sox -R -V1 -r 44100 -n -b "$bits" -c 2 noise.wav synth 2500s whitenoise whitenoise
  for type in wav aiff caf w64 flac; do
    usat render --to stereo noise.wav "out.$type"
    usat render --to stereo "out.$type" back.wav
    same "$(soxi -b back.wav) $(soxi -r back.wav)" "$bits 44100"
    cmp <(sox noise.wav -t s32 -) <(sox back.wav -t s32 -)
  done
done
has "$(usat render --to mono voice.wav out.flac 2>&1)" "24 bits"
sox -n -c 2 empty.wav trim 0 0
usat render --to 5.1 empty.wav out.wav
same "$(soxi -V1 -s out.wav)" 0

# A stream's length is not known in advance.
usat render --from ambix3 --to 7.1.4 - out.wav < <(cat scene.wav)
plays out.wav --from ambix3 --to 7.1.4:wave
same "$(head -c4 out.wav) $(mask_of out.wav)" "RIFF 2d63f"

# Integers clip, and never wrap. Floats do neither, but their overs get a note too.
sox -D -r 48000 -n -b 16 loud.wav synth 100s square 1000 vol 0.5
has "$(usat render --to mono --set gain=12 loud.wav out.wav 2>&1)" "100 samples of out.wav were clipped, by up to 5.98 dB"
same "$(channels out.wav | jq -c 'flatten | map(. * 32768 | round)')" \
  "$(channels loud.wav | jq -c 'flatten | map(if . > 0 then 32767 else -32768 end)')"
has "$(usat render --to mono --set gain=12 --bits float loud.wav out.wav 2>&1)" "100 samples of out.wav are over full scale, by up to 5.98 dB"

# The room stage plays: a speaker 3.43 m nearer is 480 samples later.
printf 'azimuth,elevation,distance\n30,0,3.43\n-30,0,6.86\n' >near.csv
impulses pair.wav 2
sox pair.wav padded.wav pad 0 600s
usat render --to near.csv padded.wav out.wav
channels out.wav | holds '(.[0][480] - 0.125 | fabs) < 1e-3 and .[1][1] == 0.25'

# Turning, and headphones: two channels, with the filters' tail.
impulses seven.wav 7
usat render --from 7.0:itu --to 7.0:itu --set yaw=90 seven.wav out.wav
channels out.wav | holds '.[3][2] > 0.2 and (.[2][2] | fabs) < 0.05'
for ears in "--to binaural" "--to 7.1.4 --set headphones=on" "--to mono --set headphones=on"; do
  read -ra words <<<"$ears"
  usat render --from object --set azimuth=90 "${words[@]}" voice.wav out.wav
  channels out.wav | holds 'length == 2 and (.[0] | length > 200 and (.[1:] | max) > 0.01)'
  has "$(usat render --to mono out.wav back.wav 2>&1)" "made for headphones"
done

# An imported matrix plays as it is, on the channels as the file has them.
printf '0.5,0,0,0,0.25,0,0,0\n0,0.5,0,0,0,0,0,-0.125\n' >gains.csv
usat render --to stereo --matrix gains.csv wave.wav out.wav
channels out.wav | holds 'map(map(. * 32 | round)) == [[4, 0, 0, 0, 2, 0, 0, 0], [0, 4, 0, 0, 0, 0, 0, -1]]'

# Test signals
usat render --to 5.1 --test-speaker Ls --seconds 2 out.wav
same "$(soxi -V1 -s out.wav) $(rms_db out.wav 1)" "96000 -999"
rms_db out.wav 5 | holds '. > -42 and . < -38'
usat render --from ambix3 --to 5.1 --test-direction -110,0 --test-level -20 --seconds 2 out.wav
echo "[$(rms_db out.wav 6), $(rms_db out.wav 1)]" | holds '.[0] > -23 and .[0] < -18 and .[1] < -35'

# Progress is for terminals alone; every other render above was silent.
has "$(script -qec 'usat render --to 5.1 noise.wav out.wav' /dev/null)" "Rendering: 100 %"
