# shellcheck shell=bash
# For the tests of the built command, whose path is their first argument. Each runs in an empty
# folder, and stops at the first failure.
set -euo pipefail
export LC_ALL=C

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
# shellcheck source=tests/support/hosts.sh
source "$root/tests/support/hosts.sh"

PATH=$(dirname "$(realpath "$1")"):$PATH
scratch=$(mktemp -d)
trap clean_up EXIT
trap 'echo "FAILED at line $LINENO: $BASH_COMMAND" >&2' ERR
cd "$scratch"

# same FOUND EXPECTED
same() {
  [[ $1 == "$2" ]] || fail "line ${BASH_LINENO[0]}: found \"$1\", expected \"$2\""
}

# has TEXT PART
has() {
  [[ $1 == *"$2"* ]] || fail "line ${BASH_LINENO[0]}: \"$1\" lacks \"$2\""
}

# holds FILTER [JQ OPTION]...: the JSON on standard input passes a test.
holds() {
  [[ $(jq "${@:2}" "$1") == true ]] || fail "line ${BASH_LINENO[0]}: not true: $1"
}

# refuses PART COMMAND...: it exits with 1, prints one line of error that has PART and a remedy, and
# leaves no file.
refuses() {
  local before message status=0
  before=$(ls -A)
  message=$("${@:2}" 2>&1) || status=$?
  [[ $status == 1 && $message == "usat: "*"; "* && $message == *"$1"* && $message != *$'\n'* ]] ||
    fail "line ${BASH_LINENO[0]}: status $status with \"$message\", expected \"$1\""
  same "$(ls -A)" "$before"
}

# impulses FILE CHANNELS [SOX OPTION]...: frame n is 0.25 on channel n alone, so what comes out is a
# quarter of the matrix. It has 32-bit floats and no channel mask, unless the options say otherwise.
impulses() {
  local options=("${@:3}")
  ((${#options[@]})) || options=(-e float -b 32)
  awk -v n="$2" 'BEGIN {
    printf "; Sample Rate 48000\n; Channels %d\n", n
    for (frame = 0; frame < n; ++frame) {
      printf "%d", frame
      for (channel = 0; channel < n; ++channel) printf " %s", channel == frame ? 0.25 : 0
      printf "\n"
    }
  }' | sox -D -V1 -t dat - "${options[@]}" "$1"
}

# channels FILE: its samples as JSON, a list for each channel.
channels() {
  sox -V1 "$1" -t dat - | jq -Rnc '[inputs | select(startswith(";") | not) |
    [scan("[-0-9.e+]+") | tonumber][1:]] | transpose'
}

# plays FILE SOLVE_OPTION...: the file is what that matrix makes of impulses.
plays() {
  # shellcheck disable=SC2016 # The variable is jq's
  usat solve "${@:2}" | holds '[.matrix, $heard] | (map(map(length)) | .[0] == .[1]) and
    (map(flatten) | transpose | map(.[0] - 4 * .[1] | fabs) | max < 1e-6)' \
    --argjson heard "$(channels "$1")"
}

room() {
  cat >room.csv <<'END'
label,channel,azimuth,elevation,distance
Left,1,35,0,2
Right,2,-30,0,2
Back left,3,120,0,2
Back right,5,-125,0,2
<Top> & co,6,0,70,2
END
}
