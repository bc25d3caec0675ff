#!/usr/bin/env bash
# Renew the manual's pictures, by working the real window in jalv as the manual says.
# usage: pictures.sh BUNDLE [FOLDER]    such as build/test/lv2/usat.lv2; the folder is docs/images.
# It needs the packages of packages/display.txt, hosts.txt and pictures.txt.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
folder=$(realpath "${2:-$root/docs/images}")
# shellcheck source=tests/support/hosts.sh
source "$root/tests/support/hosts.sh"
# shellcheck source=tests/support/display.sh
source "$root/tests/support/display.sh"
use_scratch "$1"

# choose X Y TEXT: open the menu at a place, and choose the item that starts with the text.
choose() {
  click "$1" "$2"
  sleep 0.5
  xdotool type "$3"
  xdotool key Return
  sleep 0.5
}

# picture NAME SCALE [OPTION]...: once the solve is done, and with the pointer where it calls up no tooltip.
picture() {
  point 640 95
  sleep 3
  import -window "$window" -resize "$2" -depth 8 -strip "${@:3}" "$folder/$1.png"
}

cat >Studio.csv <<'END'
label,azimuth,elevation,distance
L,32,0,2.4
R,-28,0,2.3
C,0,0,2.1
Left,85,0,1.9
Right,-95,0,2.2
Rear L,140,0,2.0
Rear R,-145,0,1.8
Top L,60,40,2.5
Top R,-55,42,2.4
Top B,180,50,2.2
END

start_display 1366x768
start_window_manager
start_jack
start jack_metro --bpm 600 --duration 95 --amplitude 0.12 >/dev/null
start jalv.gtk3 --jack-name=usat urn:usat:transcoder-36 >jalv.log 2>&1
wait_until has_jack_port metro:600_bpm
wait_until has_jack_port usat:out_36
wait_until find_window
for channel in 1 2 3 5; do
  wait_until jack_connect metro:600_bpm "usat:in_$channel"
done
picture new-instance 70% +dither -colors 255

choose 1040 42 'AmbiX 5 to 7.1.4'
picture window 100%

choose 300 42 'AmbiX order 3'
choose 750 95 'Speaker layout'
xdotool type "$PWD/Studio.csv"
xdotool key Return
sleep 2
xdotool key Return
click 430 95
picture room 70% +dither -colors 255

choose 1040 42 '5.1 to stereo'
picture downmix 70% +dither -colors 255

choose 300 42 '7.1.4'
choose 650 42 Binaural
picture headphones 70% +dither -colors 255
