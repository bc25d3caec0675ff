# shellcheck shell=bash
# For tests that need a display. Source tests/support/hosts.sh and call use_scratch first.

# start_display WIDTHxHEIGHT: a private X server on a free display, which programs then find.
start_display() {
  start Xvfb -displayfd 3 -screen 0 "$1x24" -nolisten tcp -noreset \
    3>"${scratch:?}/display" >"$scratch/xvfb.log" 2>&1
  wait_until grep -q '^[0-9]' "$scratch/display"
  DISPLAY=:$(<"$scratch/display")
  export DISPLAY GDK_BACKEND=x11 NO_AT_BRIDGE=1
  unset WAYLAND_DISPLAY GDK_SCALE
}

# start_window_manager: openbox, which takes part in each click as a user's desktop does.
start_window_manager() {
  start openbox --startup "touch $scratch/managed" >"$scratch/openbox.log" 2>&1
  wait_until test -e "$scratch/managed"
}

# find_window: set $window to the id of the plugin's window. Fails while there is none in sight.
find_window() {
  window=$(xdotool search --onlyvisible --name '^USAT$' | head -n 1) && [[ -n $window ]]
}

# point X Y: move the pointer to a place in $window.
point() {
  xdotool mousemove --window "$window" "$1" "$2"
}

click() {
  point "$1" "$2"
  xdotool click 1
}

double_click() {
  point "$1" "$2"
  xdotool click --repeat 2 --delay 60 1
}

# drag X Y TO_X TO_Y
drag() {
  point "$1" "$2"
  xdotool mousedown 1
  point "$3" "$4"
  xdotool mouseup 1
}
