#!/usr/bin/env bash
# The file renderers play the command's matrix from the first sample.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"

uri=urn:usat:transcoder-36
sound_tool noise in.wav 36 6000
usat solve --from ambix5 --to 7.1.4 >solved.json
sound_tool mix solved.json in.wav printed.wav
usat render --from ambix5 --to 7.1.4:itu in.wav rendered.wav
sound_tool same printed.wav rendered.wav 1e-6

lv2file -i in.wav -o lv2file.wav -p "$(controls solved.json : | paste -sd,)" "$uri"
sound_tool same rendered.wav lv2file.wav 0

lv2file -i in.wav -o preset.wav -P "$(jq -r .name "$here/../../presets/ambix5-to-7.1.4.json")" "$uri"
sound_tool same rendered.wav preset.wav 0

mapfile -t options < <(controls solved.json $'\n' | sed '1~2i-c')
lv2apply -i in.wav -o lv2apply.wav "${options[@]}" "$uri"
sound_tool same rendered.wav lv2apply.wav 0

ffmpeg -nostdin -v error -i in.wav -c:a pcm_f32le \
  -af "lv2=p='${uri//:/\\:}':c=$(controls solved.json = | paste -sd'|')" ffmpeg.wav
sound_tool same rendered.wav ffmpeg.wav 0

sound_tool noise source.wav 1 6000
panning=(--from object --to 5.1:itu --set azimuth=72.5)
usat solve "${panning[@]}" >panner.json
usat render "${panning[@]}" source.wav panned.wav
lv2file -i source.wav -o panner.wav -p "$(controls panner.json : | paste -sd,)" urn:usat:panner-16
sound_tool same panned.wav panner.wav 0
