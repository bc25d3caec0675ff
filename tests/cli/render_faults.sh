#!/usr/bin/env bash
# usat render: bad input, full disks and signals lose nothing and leave nothing.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

impulses six.wav 6
sox -R -r 48000 -n -b 16 -c 2 long.wav synth 2 whitenoise vol 0.5
sox long.wav long.flac
for type in aiff caf w64; do
  sox long.wav "long.$type"
done
echo precious >kept.wav
echo "no sound" >text.wav
ln -s long.wav link.wav
mkfifo pipe.wav

refuses 'six.wav has 6 channels, but quad has 4; give --from 5.1' usat render --from quad --to 5.1 six.wav out.wav
refuses 'does not declare their format' usat render --to stereo six.wav out.wav
refuses 'give --to' usat render long.wav out.wav
refuses 'an input file and an output file' usat render --to 5.1 long.wav
refuses 'cannot read absent.wav: No such file' usat render --to 5.1 absent.wav out.wav
refuses 'cannot read text.wav' usat render --to 5.1 text.wav out.wav
refuses 'cannot write no/out.wav' usat render --to 5.1 long.wav no/out.wav
refuses 'cannot write /dev/full' usat render --to 5.1 long.wav /dev/full
refuses 'it is a pipe' usat render --to 5.1 long.wav pipe.wav
refuses 'name a .wav' usat render --to 5.1 long.wav out.mp4
refuses 'name a .wav' usat render --to 5.1 long.wav -
refuses '8 channels at most' usat render --to 7.1.4 long.wav out.flac
refuses 'holds FuMa' usat render --to ambix1 long.wav out.amb
refuses '--bits cannot be "20"' usat render --to 5.1 --bits 20 long.wav out.wav
refuses 'would replace the input' usat render --to 5.1 long.wav ./long.wav
refuses 'would replace the input' usat render --to 5.1 long.wav link.wav
refuses 'would replace the input' usat render --to 5.1 --save-preset long.wav long.wav out.wav
refuses '--stems takes no value' usat render --to 5.1 --stems=yes long.wav out.wav
refuses 'text.wav' usat render --to binaural --sofa text.wav long.wav out.wav
refuses 'from 1 to 6' usat render --to 5.1 --test-speaker 7 out.wav
refuses 'from -80 to -12' usat render --to 5.1 --test-speaker 1 --test-level 0 out.wav
refuses '"0,100"' usat render --to 5.1 --test-direction 0,100 out.wav
refuses 'either' usat render --to 5.1 --test-speaker 1 --test-direction 0,0 out.wav
refuses 'leave out --seconds' usat render --to 5.1 --seconds 1 long.wav out.wav
refuses 'which an AIFF file cannot' usat render --to 22.2 --test-speaker 1 --seconds 1000 out.aiff

# A disk that fills in mid-file
for type in wav flac; do
  refuses "cannot write full.$type" bash -c "ulimit -f 64; usat render --to 5.0 long.wav full.$type"
done
refuses 'cannot write kept.wav' bash -c 'ulimit -f 64; usat render --to 5.0 long.wav kept.wav'
same "$(<kept.wav)" precious

# FLAC holds a short file back until it is closed.
sox long.wav short.wav trim 0 2000s
refuses 'File too large' bash -c 'ulimit -f 2; usat render --to stereo short.wav full.flac'

# A plain WAVE file that has outgrown its header would lose its end.
cp long.wav huge.wav
truncate -s 5G huge.wav
refuses 'longer than its WAVE header can count' usat render --to mono huge.wav out.wav

# What is left of a plain file is rendered, with a warning. A compressed one cannot be trusted.
for type in wav aiff caf w64; do
  head -c -192000 "long.$type" >"cut.$type"
  has "$(usat render --to mono "cut.$type" out.wav 2>&1)" "cut.$type is truncated; rendering the 1.000 s"
  same "$(soxi -s out.wav)" 48000
done
head -c 100000 long.flac >cut.flac
refuses 'cut.flac is truncated or damaged' usat render --to mono cut.flac kept.wav

# A signal, while the render waits for more input
has_draft() {
  compgen -G 'kept.wav.*' >/dev/null
}
for signal in TERM HUP; do
  exec 3<>pipe.wav
  head -c 30000 long.wav >&3
  start env --default-signal usat render --to 5.1 pipe.wav kept.wav
  wait_until has_draft
  kill -s "$signal" $!
  status=0
  wait $! 2>/dev/null || status=$?
  started=()
  exec 3>&-
  same "$(kill -l "$status") $(echo kept.wav*) $(<kept.wav)" "$signal kept.wav precious"
done
