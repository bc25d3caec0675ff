#!/usr/bin/env bash
# In jalv on JACK, the plugin plays the command's matrix, and follows a change of format live.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"

# plays JSON: record the source beside the outputs, and compare with the printed matrix.
plays() {
  jack_rec -f take.wav -d 1 -b 32 metro:600_bpm usat:out_{1..8} >/dev/null &&
    sox -V1 take.wav source.wav remix 1 && sox -V1 take.wav outputs.wav remix {2..9} &&
    sound_tool mix "$1" source.wav expected.wav && sound_tool same expected.wav outputs.wav 1e-6
}

usat solve --from ambix1 --to 5.1 >first.json
usat solve --from ambix1 --to 7.1 --set energy=9 >second.json

start_jack
start jack_metro --bpm 600 --duration 50 >/dev/null
mkfifo console
exec 3<>console
mapfile -t options < <(controls first.json = | sed 'i-c')
start jalv -n usat "${options[@]}" urn:usat:transcoder-8 <&3 >jalv.log
wait_until has_jack_port metro:600_bpm
wait_until has_jack_port usat:out_8
wait_until jack_connect metro:600_bpm usat:in_1
wait_until plays first.json

controls second.json ' = ' >&3
wait_until plays second.json
