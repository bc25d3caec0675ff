#!/usr/bin/env bash
# scripts/demo.sh on the finished build, with a HOME of its own.
# usage: demo.sh USAT BUILD_FOLDER HAS_WINDOW
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/support/display.sh
source "$root/tests/support/display.sh"
export HOME=$scratch/home LV2_PATH=$scratch/nothing
unset DISPLAY

# The host's own shortcut, with the pointer on its menu bar.
has_closed() {
  xdotool mousemove 200 5 key ctrl+q
  ! kill -0 "$demo" 2>/dev/null
}

# What an earlier run left must not get in the way.
mkdir -p home/.lv2/usat.lv2
touch home/.lv2/usat.lv2/stale.ttl

if (($3)); then
  # No server of this name runs, so the demonstration has to start one, and to end it.
  JACK_DEFAULT_SERVER=usat-$(cksum <<<"$2" | cut -d' ' -f1)-demo
  export JACK_DEFAULT_SERVER JACK_NO_START_SERVER=1
  start_display 1366x768
  start "$root/scripts/demo.sh" "$2" "out put" >printed
  demo=$!
  wait_until find_window
  wait_until has_closed
  wait "$demo"
  same "$(jack_wait --check 2>/dev/null)" "not running"
else
  "$root/scripts/demo.sh" "$2" "out put" >printed
fi
diff -r "$2/lv2/usat.lv2" home/.lv2/usat.lv2
[[ ! -d $2/vst3/USAT.vst3 ]] || diff -r "$2/vst3/USAT.vst3" home/.vst3/USAT.vst3
has "$(grep Quality printed)" AllRAD
awk '/^Level spread/ {print "[" $(NF - 1) "," $NF "]"}' printed | holds '.[0] < .[1] / 5'

# The plugin has played exactly what the command would.
cd "out put"
same "$(soxi -V1 -c scene-ambix5.wav) $(soxi -V1 -c scene-7.1.4.wav)" "36 12"
usat render --from ambix5 --to 7.1.4 scene-ambix5.wav expected.wav
peak_db=$(sox -V1 -m -v 1 expected.wav -v -1 scene-7.1.4.wav -n stats 2>&1 | awk '/^Pk lev/ {print $4}')
[[ $peak_db == -inf ]] || holds '. < -120' <<<"$peak_db"

# The harp starts at the centre speaker and ends up among the heights. Treble marks each new note.
# loudest FILE SECONDS
loudest() {
  sox -V1 "$1" -n highpass 6000 trim "$2" 0.05 stats 2>&1 |
    awk '/^RMS lev/ {for (i = 5; i <= NF; ++i) if ($i != "-inf") print $i, i - 4}' | sort -gr | awk 'NR == 1 {print $2}'
}
same "$(loudest scene-7.1.4.wav 0) $(loudest scene-7.1.4.wav 1) $(loudest scene-7.1.4.wav 7.5)" "3 7 10"

# On headphones it passes the left ear and then the right, at a level that is safe to play.
has "$(grep 'Put on headphones' ../printed)" "$PWD/scene-headphones.wav"
same "$(soxi -V1 -c scene-headphones.wav) $(loudest scene-headphones.wav 1) $(loudest scene-headphones.wav 3)" "2 1 2"
sox -V1 scene-headphones.wav -n stats 2>&1 | awk '/^Pk lev/ {print $4}' | holds '. > -12 and . < -3'
