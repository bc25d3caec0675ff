#!/usr/bin/env bash
# The real window in jalv, worked with pointer and keys: the plugin must play what it was asked to.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/../hosts/common.sh"
# shellcheck source=tests/support/display.sh
source "$here/../support/display.sh"

n_outputs=12

clipboard_has() {
  xclip -selection clipboard -out 2>/dev/null | grep -F "$1" >/dev/null
}

is_managed() {
  [[ $(xdotool getactivewindow 2>/dev/null) ]]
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

# The window can be found before the window manager has placed it, and a click would then be lost.
wait_until is_managed
choose 650 42 7.1.4
plays standard.json

click 1120 577
xdotool type -- -20
xdotool key Return
plays quiet.json
# A double click on a number is for typing, and leaves the level where it is.
double_click 1120 577
plays quiet.json
xdotool key ctrl+a 0 Return
plays standard.json

# On the horizon of the map, azimuth 30 is at 362 and azimuth 45 at 329.
drag 362 347 329 347
plays dragged.json

xdotool key ctrl+z
plays standard.json

start xclip -selection clipboard -quiet pasted.txt >/dev/null 2>&1
wait_until clipboard_has 22,5
xdotool key ctrl+v
# The table is shown first, and nothing changes until it is taken.
plays standard.json
xdotool key Return
plays pasted.json

choose 840 95 'USAT preset'
click 360 547
wait_until clipboard_has '"azimuth": 22.5'
