#!/usr/bin/env bash
# In jalv on JACK, a tone that jumps from side to side plays to headphones without a click.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"

# The controls jump, as a head tracker's do after a dropout: the worst that rotation meets.
rotate_for_ever() {
  for (( ; ; )); do
    printf 'yaw = 90\npitch = 20\n'
    sleep 0.2
    printf 'yaw = -90\nroll = -15\n'
    sleep 0.2
    printf 'yaw = 170\npitch = -10\nroll = 0\n'
    sleep 0.02
  done
}

# Each ear in turn is the louder by 3 dB, with no click. The recorder's own connections may come after
# its first block, so the take starts later.
check_take() {
  jack_rec -f recorded.wav -d 3 -b 32 -B 262144 usat:out_{1,2} >/dev/null
  sox -V1 recorded.wav take.wav trim 1
  sound_tool swings take.wav 4800 3
  sound_tool smooth take.wav 4 0.01
}

usat solve --from ambix1 --to binaural >solved.json
start_jack
start jack_simple_client tone >/dev/null
mkfifo console
exec 3<>console
mapfile -t options < <(controls solved.json = | sed 'i-c')
start jalv -n usat "${options[@]}" urn:usat:transcoder-8 <&3 >jalv.log
wait_until has_jack_port tone:output2
wait_until has_jack_port usat:out_8
wait_until jack_connect tone:output2 usat:in_1 # 720 Hz from ahead
wait_until jack_connect tone:output2 usat:in_4
start rotate_for_ever >&3
check_take
