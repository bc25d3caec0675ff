#!/usr/bin/env bash
# The help, the pages that the build writes, and every command that the manual shows.
# usage: manual.sh USAT PAGES_FOLDER VERSION
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
pages=$2

same "$(usat --version)" "usat $3"
diff -u "$root/docs/parameters.md" "$pages/parameters.md" ||
  fail "docs/parameters.md is stale; build the target update_parameter_page"

same "$(groff -man -ww -z "$pages/usat.1" 2>&1)" ""
man_page=$(groff -man -Tascii -P-cbou "$pages/usat.1")
while read -r word; do
  has "$man_page" "$word"
done < <(usat solve | jq -r '.controls | keys[]' && usat presets | cut -d' ' -f1)

# completions LINE
completions() {
  COMP_LINE=$1 COMP_POINT=${#1} _usat
  echo "${COMPREPLY[*]}"
}
# shellcheck source=/dev/null
source "$pages/usat.bash"
same "$(completions 'usat re')" "render report"
same "$(completions 'usat solve --s')" "--sofa --set --save-preset"
same "$(completions 'usat solve --to 7.1')" "7.1 7.1.2 7.1.4 7.1.6"
same "$(completions 'usat solve --to bi')/$(completions 'usat solve --from bi')" binaural/
same "$(completions 'usat solve --to=7.1.4:f')" "film"
same "$(completions 'usat solve --set in_ph')" "in_phase_lin= in_phase_quad="
same "$(completions 'usat render --set keep_matched=')" "off all channels"
same "$(completions 'usat report --preset paper')" "paper-1 paper-2 paper-3 paper-4"
same "$(completions 'usat solve --matrix-option ga')" "gains="
same "$(completions 'usat layout --export c')" "csv"
same "$(completions 'usat render --to 5.1 ')" ""

room
impulses scene.wav 16
impulses voice.wav 1
impulses capsules.wav 4
cp "$root/tests/adm/files/two-programmes.wav" master.wav
mapfile -t commands < <(usat --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p')
same "${#commands[@]}" 7
for command in "${commands[@]}"; do
  usat "$command" --help | grep '^  usat '
done >examples.sh
# shellcheck disable=SC2016 # The backticks are Markdown fences
sed -n '/^```sh/,/^```$/{/^```/!p}' "$root"/docs/{adm,command,sound-files,presets}.md >>examples.sh
bash -ex -o pipefail examples.sh >/dev/null 2>examples.log || fail "$(tail -n 3 examples.log)"

# Each block of JSON on the page of presets is a preset that solves.
awk '/^```$/ {file = ""} file {print >file} /^```json/ {file = "shown-" ++n ".json"}' "$root/docs/presets.md"
for preset in shown-*.json; do
  usat solve --preset "$preset" | holds '.matrix | flatten | max > 0.1'
done
