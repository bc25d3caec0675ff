# shellcheck shell=bash
# For tests that take USAT and TONES, the paths of the command and of tones.c's program.
# shellcheck source=tests/cli/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cli/common.sh"
PATH=$(dirname "$2"):$PATH

# gives TONES WORD...: `usat render WORD... out.wav` has these tones in its channels. Its notes are
# left in $notes.
gives() {
  local heard
  notes=$(usat render "${@:2}" out.wav 2>&1) || fail "line ${BASH_LINENO[0]}: $notes"
  heard=$(tones hear out.wav)
  [[ $heard == "$1" ]] || fail "line ${BASH_LINENO[0]}: heard \"$heard\", expected \"$1\" ($notes)"
}

# convert IN [OPTION]... OUT...
convert() {
  ffmpeg -nostdin -v error -y -i "$@"
}

# probe FILE ENTRIES: what ffprobe finds.
probe() {
  ffprobe -v error -show_entries "$2" -of default=nw=1:nk=1 "$1" | paste -sd ' '
}

# hex DIGITS...: those bytes.
hex() {
  printf '%b' "$(tr -d ' ' <<<"$*" | sed 's/../\\x&/g')"
}
