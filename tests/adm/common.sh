# shellcheck shell=bash
# Writing ADM files, and hearing what the command makes of them.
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

cartesian() {
  echo "<cartesian>1</cartesian><position coordinate='X'>$1</position><position coordinate='Y'>$2</position>"
}

# object NUMBER CHILDREN TRACK...
object() {
  local track
  echo "<audioObject audioObjectID='AO_$1'>"
  for track in "${@:3}"; do printf '<audioTrackUIDRef>ATU_%08x</audioTrackUIDRef>' "$track"; done
  echo "$2</audioObject>"
}

# ref KIND ID
ref() {
  echo "<audio$1IDRef>$2</audio$1IDRef>"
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
