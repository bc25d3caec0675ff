#!/usr/bin/env bash
# The manual's recipe: a tracker's OSC messages reach the plugin in jalv, and the scene stands still.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/../hosts/common.sh"

is_listening() {
  grep -q "0100007F:$(printf %04X "$1") " /proc/net/udp
}

# The ratios of Y, Z and X to W in a short recording, to two places.
direction() {
  jack_rec -f take.wav -d 1 -b 32 -B 262144 usat:out_{1,2,3,4} >/dev/null
  sox -V1 take.wav -t dat - trim 0.5 |
    awk '!/^;/ { w += $2 * $2; y += $2 * $3; z += $2 * $4; x += $2 * $5 }
      END { printf "%.2f %.2f %.2f\n", y / w, z / w, x / w }'
}

port=$(python3 "$here/tracker.py")
usat solve --from ambix1 --to ambix1 --set head_tracking=on >solved.json
start_jack
start jack_simple_client tone >/dev/null
mkfifo console
exec 3<>console
mapfile -t options < <(controls solved.json = | sed 'i-c')
start jalv -n usat "${options[@]}" urn:usat:transcoder-8 <&3 >jalv.log
start "$here/../../scripts/head-tracker.py" "$port" --opposite yaw >&3
wait_until has_jack_port tone:output2
wait_until has_jack_port usat:out_8
wait_until is_listening "$port"
jack_connect tone:output2 usat:in_1 # From ahead
jack_connect tone:output2 usat:in_4

# The listener looks 45 degrees to the left and 20 up, and lifts the left ear by 30.
python3 "$here/tracker.py" "$port" 315 20 30
heard=$(direction)
[[ $heard == '-0.73 0.14 0.66' ]] || fail "the source is heard from $heard"
