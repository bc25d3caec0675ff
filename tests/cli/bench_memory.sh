#!/usr/bin/env bash
# The peak memory of usat render for a minute and for an hour, from third order to 7.1.4.
# usage: bench_memory.sh USAT    It needs 9 GB of disk, so it is no part of the tests.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

for seconds in 60 3600; do
  # An AU header may leave the length open, so silence that takes no room can follow it.
  sox -V1 -r 48000 -c 16 -e float -b 32 -t raw - -t au - < <(:) | cat >in.au
  truncate -s "+$((seconds * 48000 * 16 * 4))" in.au
  env time -f "$seconds s of audio: %M kB, %U s of processor time" \
    usat render --from ambix3 --to 7.1.4 in.au out.wav
  echo "  $(head -c4 out.wav), $(stat -c %s out.wav) bytes," \
    "$(ffprobe -v error -show_entries stream=duration -of csv=p=0 out.wav) s"
done
