#!/usr/bin/env bash
# What the blocks and channels of an ADM file say is heard: order, lock, size, LFE and head lock.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/../cli/common.sh"

# integer BYTES VALUE: little end first.
integer() {
  local i
  for ((i = 0; i < $1; ++i)); do printf '%b' "$(printf '\\x%02x' $(($2 >> 8 * i & 255)))"; done
}

# chunk ID FILE
chunk() {
  local size
  size=$(stat -c %s "$2")
  printf %s "$1"
  integer 4 "$size"
  cat "$2"
  integer $((size % 2)) 0
}

# master FORMAT... <ELEMENTS: write master.wav, with a track for each format and the XML after the
# audio. Frame n is 0.25 on track n alone. A file "extra" holds further chunks.
master() {
  local track=0 id
  { integer 2 $# && integer 2 $#; } >chna
  for id; do
    integer 2 $((++track))
    printf 'ATU_%08x%sAP_%s0001\0' "$track" "$id" "${id:3:4}"
  done >>chna
  { echo '<audioFormatExtended>' && cat && printf '</audioFormatExtended>\0\0'; } >axml
  impulses plain.wav $#
  { printf WAVE && chunk chna chna && tail -c +13 plain.wav && chunk axml axml && cat extra; } >body
  chunk RIFF body >master.wav
}

# channel NUMBER BLOCK [ATTRIBUTES]
channel() {
  echo "<audioChannelFormat audioChannelFormatID='AC_$1'>"
  echo "<audioBlockFormat ${3-}>$2</audioBlockFormat></audioChannelFormat>"
}

polar() {
  echo "<position coordinate='azimuth'>$1</position><position coordinate='elevation'>0</position>"
}

# object NUMBER CHILDREN TRACK...
object() {
  local track
  echo "<audioObject audioObjectID='AO_$1'>"
  for track in "${@:3}"; do printf '<audioTrackUIDRef>ATU_%08x</audioTrackUIDRef>' "$track"; done
  echo "$2</audioObject>"
}

# gives EXPECTED OPTION...: each frame's channels above 0.01, as FRAME:CHANNEL=GAIN, all from 1. The
# input's impulses are of `level`. The notes are left in the file "notes".
level=0.25
gives() {
  usat render "${@:2}" out.wav 2>notes
  local found
  found=$(channels out.wav | jq -r --argjson level $level '[transpose | to_entries[] | .key as $frame |
    .value | to_entries[] | (.value / $level * 100 | round / 100) as $gain | select($gain | fabs > 0.01) |
    "\($frame + 1):\(.key + 1)=\($gain)"] | join(" ")')
  [[ $found == "$1" ]] || fail "line ${BASH_LINENO[0]}: found \"$found\", expected \"$1\""
}

touch extra

# Blocks play by their times, in whatever order they are written. Track 2 sounds in frame 2.
block() {
  echo "<audioBlockFormat rtime='00:00:00.$1S48000' duration='00:00:00.1S48000'>$(polar "$2")
    <jumpPosition>1</jumpPosition></audioBlockFormat>"
}
for i in 1 2 3; do
  echo "<audioChannelFormat audioChannelFormatID='AC_0003100$i'>
    $(block 2 0)$(block 0 30)$(block 1 -30)</audioChannelFormat>"
done | master AC_0003100{1..3}_00
gives "1:1=1 2:2=1 3:3=1" --to 5.1 master.wav

# A lock snaps to the nearest speaker, unless that is beyond its reach.
{
  channel 00031001 "$(polar 20)<channelLock>1</channelLock>"
  channel 00031002 "$(polar -20)<channelLock maxDistance='0.3'>1</channelLock>"
  channel 00031003 "$(polar 15)<channelLock maxDistance='0.1'>1</channelLock>"
  channel 00031004 "$(polar 15)<channelLock>0</channelLock>"
} | master AC_0003100{1..4}_00
gives "1:1=1 2:2=1 3:1=0.71 3:3=0.71 4:1=0.71 4:3=0.71" --to 5.1 master.wav

# Width spreads to both sides and height upwards, at the power of a point.
{
  channel 00031001 "$(polar 0)<width>90</width>"
  channel 00031002 "$(polar 0)<height>90</height>"
} | master AC_0003100{1,2}_00
usat render --to 7.1.4 master.wav out.wav
channels out.wav | holds 'transpose | map(map(. * 4)) | all(map(. * .) | add - 1 | fabs < 0.1) and
  (.[0] | .[0] > 0.4 and (.[0] - .[1] | fabs) < 0.01 and .[8] < 0.15) and (.[1] | .[8] > 0.25)'

# A low-pass frequency makes a channel the LFE, whatever its label and position.
{
  channel 00011001 "<speakerLabel>M+030</speakerLabel>"
  channel 00011002 "<speakerLabel>Boom</speakerLabel>$(polar -30)" |
    sed "s|</audioChannelFormat>|<frequency typeDefinition='lowPass'>120</frequency>&|"
} | master AT_0001100{1,2}_01
gives "1:1=1 2:4=1" --to 5.1 master.wav

# A head-locked bed stays put while another is rotated.
{ object 1001 "" 1 && object 1002 "<headLocked>1</headLocked>" 2; } | master AT_00010003_01{,}
gives "1:2=1 2:3=1" --to 5.1 --set yaw=-30 master.wav

# One ear alone stays on its side.
master AT_00050002_01 </dev/null
gives "1:2=1" --to stereo master.wav

# What cannot be played is named.
channel 00021001 "" | master AC_00021001_00 AT_00010003_01
gives "2:3=1" --to 5.1 master.wav
has "$(<notes)" "not rendered: 1 channel of the type Matrix"
channel 00021001 "" | master AC_00021001_00
refuses "no bed or object to play" usat render --to 5.1 master.wav x.wav
