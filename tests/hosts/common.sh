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
