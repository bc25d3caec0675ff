# shellcheck shell=bash
# How each test here starts. Its arguments are the bundle, the command and the sound tool.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
bundle=$1
usat_path=$2
sound_tool_path=$3
# shellcheck source=tests/support/hosts.sh
source "$here/../support/hosts.sh"
use_scratch "$bundle"

usat() {
  "$usat_path" "$@"
}

sound_tool() {
  "$sound_tool_path" "$@"
}

# controls JSON SEPARATOR: the controls that `usat solve` printed, a SYMBOL SEPARATOR VALUE a line.
controls() {
  jq -r --arg separator "$2" '.controls | to_entries[] | "\(.key)\($separator)\(.value)"' "$1"
}

# judge_take JSON: record $n_outputs outputs in JACK, and print whether the matrix is "right" or "wrong".
# The source is also recorded last, with no plugin in its way. If even that differs, the take is "void".
judge_take() {
  local outputs channels
  mapfile -t outputs < <(seq -f usat:out_%g "${n_outputs:?}")
  mapfile -t channels < <(seq 2 $((n_outputs + 1)))
  jack_rec -f take.wav -d 1 -b 32 metro:600_bpm "${outputs[@]}" metro:600_bpm >/dev/null
  sox -V1 take.wav source.wav remix 1
  sox -V1 take.wav outputs.wav remix "${channels[@]}"
  sox -V1 take.wav direct.wav remix $((n_outputs + 2))
  sound_tool mix "$1" source.wav expected.wav
  if ! sound_tool same source.wav direct.wav 0 >&2; then
    echo void
  elif sound_tool same expected.wav outputs.wav 1e-6 >&2; then
    echo right
  else
    echo wrong
  fi
}

# plays JSON: the change may fall in the first two takes. The next three must have the printed matrix.
plays() {
  local takes=() judged=''
  while [[ $judged != *rightrightright ]]; do
    takes+=("$(judge_take "$1")")
    [[ ${takes[-1]} == void ]] || judged+=${takes[-1]}
    [[ $judged =~ ^(wrong){0,2}(right)*$ && ${#takes[@]} -le 12 ]] || fail "takes of $1: ${takes[*]}"
  done
  echo "Takes of $1: ${takes[*]}"
}
