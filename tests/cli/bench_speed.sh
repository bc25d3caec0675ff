#!/usr/bin/env bash
# The processor time of a render, beside that of ffmpeg's pan filter with the same matrix.
# usage: bench_speed.sh USAT    It is no part of the tests.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# least_time COMMAND...: the least of three runs, in seconds of user and system time.
least_time() {
  for _ in 1 2 3; do
    rm -f out.wav
    env time -o spent -f '%U %S' "$@" 2>/dev/null
    awk '{print $1 + $2}' spent
  done | sort -n | head -n 1
}

# compare FROM CHANNELS TO CODEC
compare() {
  local filter ours theirs
  sox -V1 -R -r 48000 -c "$2" -n -b 16 second.wav synth 1 whitenoise vol 0.05
  ffmpeg -v error -y -stream_loop 59 -i second.wav -c:a "$4" in.wav
  filter=$(usat solve --from "$1" --to "$3" --export ffmpeg 2>/dev/null)
  ours=$(least_time usat render --from "$1" --to "$3" in.wav out.wav)
  theirs=$(least_time ffmpeg -v error -i in.wav -af "$filter" -c:a "$4" out.wav)
  awk "BEGIN {printf \"60 s of $1 to $3, $4: %.2f s against %.2f s, %.1f times as fast\n\", \
    $ours, $theirs, $theirs / $ours}"
}

compare ambix3 16 7.1.4 pcm_f32le
compare ambix3 16 7.1.4 pcm_s24le
compare ambix3 16 7.1.4 pcm_s16le
compare ambix5 36 7.1.4 pcm_f32le
