#!/usr/bin/env bash
# The real window in jalv, worked with pointer and keys: the plugin must play what it was asked to.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/../hosts/common.sh"
# shellcheck source=tests/support/display.sh
source "$here/../support/display.sh"

# plays JSON: record the source beside the outputs, and compare with the printed matrix.
plays() {
  jack_rec -f take.wav -d 1 -b 32 metro:600_bpm usat:out_{1..12} >/dev/null &&
    sox -V1 take.wav source.wav remix 1 && sox -V1 take.wav outputs.wav remix {2..13} &&
    sound_tool mix "$1" source.wav expected.wav && sound_tool same expected.wav outputs.wav 1e-6
}

clipboard_has() {
  xclip -selection clipboard -out 2>/dev/null | grep -F "$1" >/dev/null
}

# choose X Y TEXT: open the menu at a place, and choose the item that starts with the text.
choose() {
  click "$1" "$2"
  xdotool type "$3"
  xdotool key Return
}

cat >dragged.csv <<'END'
azimuth,elevation,lfe
45,0,no
-30,0,no
0,0,no
45,-30,yes
90,0,no
-90,0,no
135,0,no
-135,0,no
45,30,no
-45,30,no
135,30,no
-135,30,no
END
printf 'Azimuth\tElevation\n22,5\t0\n-40\t0\n170\t20\n' >pasted.txt
usat solve --from ambix3 --to 7.1.4 >standard.json
jq '.matrix |= map(map(. / 10))' standard.json >quiet.json
usat solve --from ambix3 --to dragged.csv >dragged.json
usat solve --from ambix3 --to pasted.txt >pasted.json

start_display 1366x768
start_window_manager
start_jack
start jack_metro --bpm 600 --duration 50 >/dev/null
start jalv.gtk3 --jack-name=usat urn:usat:transcoder-16 >jalv.log 2>&1
wait_until has_jack_port metro:600_bpm
wait_until has_jack_port usat:out_16
wait_until jack_connect metro:600_bpm usat:in_1
wait_until find_window

# The window can be found before the window manager has placed it, and then a click is lost.
takes_format() {
  xdotool key Escape && choose 650 42 7.1.4 && plays standard.json
}
wait_until takes_format

# The gain is typed, and a double click resets it.
click 1120 577
xdotool type -- -20
xdotool key Return
wait_until plays quiet.json
# On a busy machine, two clicks may come too far apart. Those reset nothing, however often.
takes_double_click() {
  xdotool key Escape && double_click 1120 577 && plays standard.json
}
wait_until takes_double_click

# On the horizon of the map, azimuth 30 is at 362 and azimuth 45 at 329.
drag 362 347 329 347
wait_until plays dragged.json

xdotool key ctrl+z
wait_until plays standard.json

start xclip -selection clipboard -quiet pasted.txt >/dev/null 2>&1
wait_until clipboard_has 22,5
xdotool key ctrl+v
# The table arrives some time after the key, and until then Return does nothing.
takes_paste() {
  xdotool key Return && plays pasted.json
}
wait_until takes_paste

choose 840 95 'USAT preset'
click 360 547
wait_until clipboard_has '"azimuth": 22.5'
