#!/usr/bin/env bash
# usat solve, layout, report and the lists.
# shellcheck disable=SC2016 # Variables in single quotes are jq's
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
room

# The fixed interface
usat solve --from ambix2 --to 7.1.4 >solved.json
holds '(.matrix | length == 12 and all(length == 9)) and .solve_ms > 0 and .cost > 0' <solved.json
holds '.matrix[3] == [range(9) | 0] and .outputs[3] == "LFE" and .inputs[8] == "ACN 8"' <solved.json
holds '.metrics | [.level_median, .level_spread, .width_median, .error_median, .error_p95, .bass_spread] |
  all(type == "number")' <solved.json
holds '.reference == "AllRAD" and .metrics.level_spread < .reference_metrics.level_spread / 3' <solved.json
holds '(.coefficients | length == 15) and (.controls | .in_format == 2 and all(type == "number") and
  has("gain") and (has("enabled") or has("freewheel") or has("wait_at_start") | not))' <solved.json

# The controls alone give the same matrix, and so does a saved preset.
wanted=(--from 7.1:film --to 5.1 --set energy=3.3333333 --set method=reference)
matrix=$(usat solve "${wanted[@]}" --save-preset saved.json | jq -c .matrix)
mapfile -t controls < <(usat solve "${wanted[@]}" | jq -r '.controls | to_entries[] | "--set=\(.key)=\(.value)"')
same "$(usat solve "${controls[@]}" | jq -c .matrix)" "$matrix"
same "$(usat solve --preset saved.json | jq -c .matrix)" "$matrix"
usat solve "${wanted[@]}" | holds '.metrics == .reference_metrics'

# A saved preset needs its layout file no longer.
cp room.csv moved.csv
matrix=$(usat solve --from ambix1 --to moved.csv --save-preset saved.json | jq -c .matrix)
rm moved.csv
same "$(usat solve --preset saved.json | jq -c .matrix)" "$matrix"
holds 'length == 6 and .[3] == [0, 0, 0, 0]' <<<"$matrix"

# --set beats --to, which beats the preset, wherever they stand.
usat solve --to quad --preset ambix1-to-5.1 | holds '.matrix | length == 4 and all(length == 4)'
usat solve --set out_format=stereo --to quad --preset ambix1-to-5.1 | holds '.outputs == ["L", "R"]'
usat solve --set gain=1 --set gain=-2,5 | holds '.controls.gain == -2.5'

usat solve --from object --to 5.0 --set azimuth=110 | holds '.matrix | all(length == 1) and .[3][0] > 0.9'
usat solve --from ambix1 --to quad --set dual_band=on | holds '.low_band_matrix | length == 4'
same "$(usat solve --from 5.1 --to 5.1 -o out.json)" ""
holds '.exact and .matrix[1] == [0, 1, 0, 0, 0, 0]' <out.json
has "$(usat solve --from stereo --to 5.1 --export ffmpeg)" "pan="

# The matrix is the one heard, and what it leaves out is noted.
usat solve --from 5.1 --to stereo --set method=itu --set centre_level=-6 2>notes >itu.json
holds '.method == "itu" and (.matrix[0][2] - 0.3544 | fabs) < 1e-3 and has("usat_metrics") and
  (.judged_region | length > 0)' <itu.json
has "$(<notes)" LFE
usat solve --from 5.0 --to stereo --set prevent_clipping=on | holds '.matrix[0] | map(fabs) | add > 0.999 and add <= 1'
usat solve --from ambix1 --to quad --set method=itu 2>notes | holds '.method == "reference"'
has "$(<notes)" BS.2127
has "$(usat solve --from stereo --to stereo --set yaw=30 2>&1)" "does not show them"
has "$(usat solve --from stereo --to 5.1 --set bass_management=on --export csv 2>&1)" "room stage"

# An imported matrix is scored beside ours, and a preset carries it.
usat solve --from ambix1 --to quad --set method=reference --export csv -o allrad.csv
usat solve --from ambix1 --to quad --matrix allrad.csv --save-preset saved.json >imported.json
holds '.method == "imported" and (.metrics.width_median - .reference_metrics.width_median | fabs) < 0.01 and
  .usat_metrics != .metrics' <imported.json
same "$(usat solve --preset saved.json | jq -c .matrix)" "$(jq -c .matrix imported.json)"
usat solve --from ambix1 --to quad --matrix allrad.csv --set method=usat | holds '.method == "usat"'
same "$(usat report --preset saved.json --svg report.svg | awk '/^Quality/ {print $2, $3, $4}')" "Imported USAT AllRAD"

# Binaural output is judged at the ears.
usat solve --from ambix1 --to binaural | holds '.reference == "MagLS" and (.matrix | length == 2) and
  .metrics.level_difference_db < .reference_metrics.level_difference_db and .metrics.time_difference_us > 0'
has "$(usat report --from 5.0 --to binaural)" "the HRIRs of its own direction"
refuses 'binaural output lacks' usat report --from 5.0 --to binaural --svg ears.svg

# Layouts
usat layout room.csv >layout.json
holds '.speakers | length == 5 and .[3] == {channel: 5, label: "Back right", azimuth: -125,
  elevation: 0, distance: 2, lfe: false}' <layout.json
jq '{in_format: "ambix1", out_layout: .}' layout.json >pasted.json
same "$(usat solve --preset pasted.json | jq -c .matrix)" "$matrix"
usat layout 5.1:film --export csv -o film.csv
same "$(usat layout film.csv | jq -c .speakers)" "$(usat layout 5.1:film | jq -c .speakers)"
printf 'x,y,z\n0,2,0\n2,0,0\n' >axes.csv
usat layout axes.csv 2>notes | holds '.speakers[0].azimuth == 90'
has "$(<notes)" "usat: note: axes.csv"
usat layout axes.csv --layout-option front=y | holds '.speakers[0].azimuth == 0'

# The report agrees with the JSON, and its picture is well formed whatever the labels hold.
report=$(usat report --from ambix2 --to 7.1.4)
same "$(awk '/^Level spread/ {print $(NF - 1), $NF}' <<<"$report")" \
  "$(jq -r '"\(.metrics.level_spread) \(.reference_metrics.level_spread)"' solved.json | xargs printf '%.2f %.2f')"
report=$(usat report --from 5.1 --to stereo)
same "$(awk '$2 == "LFE" {print $3}' <<<"$report")" silent
has "$(usat report --from stereo --to 5.1)" "Worst-case peak gain (dB)         0.00"
for pair in "ambix1 room.csv" "room.csv ambix1" "object mono" "stereo stereo"; do
  usat report --from "${pair% *}" --to "${pair#* }" --svg report.svg >/dev/null
  xmllint --noout report.svg
  same "$(grep -ci 'nan\|inf' report.svg || true)" 0
done
usat report --from ambix1 --to room.csv -o report.svg
same "$(xmllint --xpath 'count(//*[@rx = "2.5"])' report.svg)" 30
same "$(xmllint --xpath 'count(//*[text() = "<Top> & co"])' report.svg)" 3

# The lists
has "$(usat formats)" "film  L C R Ls Rs LFE"
same "$(usat formats | awk '$1 == "7.1.4" {print $2, $3}')" "$(jq .controls.out_format solved.json) 12"
has "$(usat parameters)" "crossover              40 to 250 Hz; default 80"
same "$(usat presets | wc -l)" "$(find "$root/presets" -name '*.json' | wc -l)"
usat presets a-format | cmp - "$root/presets/a-format.json"

# Errors
echo '{"enrgy": 1}' >typo.json
refuses 'no command' usat
refuses '"slove" is not a command' usat slove
refuses 'no option --bits' usat solve --bits 16
refuses '--to needs its FORMAT' usat solve --to
refuses '--to needs its FORMAT' usat solve --to --from 5.1
refuses '--to is given twice' usat solve --to 5.1 --to quad
refuses '"5.1" is one word too many' usat solve 5.1
refuses '"8.3" is neither a format nor a file' usat solve --to 8.3
refuses 'use itu or wave or film' usat solve --to 5.1:dts
refuses 'none is loaded' usat solve --to custom
refuses '"paper-5" is neither a preset nor a file' usat solve --preset paper-5
refuses 'typo.json: "enrgy" is not a key' usat solve --preset typo.json
refuses '"enrgy" is not a parameter' usat solve --set enrgy=1
refuses 'from 40 to 250' usat solve --set crossover=10
refuses 'gain cannot be "nan"' usat solve --set gain=nan
refuses 'KEY=VALUE' usat solve --set gain
refuses '--export cannot be "pdf"' usat solve --export pdf
refuses 'cannot write no/such.json' usat solve -o no/such.json
refuses 'cannot write no/such.svg' usat report --from mono --to mono --svg no/such.svg
refuses 'ambix1 has no speakers' usat layout ambix1
refuses 'no layout is given' usat layout
refuses 'not a factory preset' usat presets nothing
refuses 'cannot write to standard output' bash -c 'usat solve >/dev/full'
refuses 'cannot write to standard output' bash -c 'usat --version >&-'
