#!/usr/bin/env bash
# In jalv on JACK, the plugin plays the command's matrix, and follows a change of format live.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"

n_outputs=8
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
plays first.json

controls second.json ' = ' >&3
plays second.json
