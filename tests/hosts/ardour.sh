#!/usr/bin/env bash
# Ardour with no display: insert the plugin on a wide track, load a preset, save, reopen, export, and
# compare with the command. The fourth argument is the case; for vst3, the fifth is its bundle.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"

n_frames=24000
readonly N_TRIES=9 MANY=5 CLEARLY_MORE=4

# add_user_preset JSON: offer a preset of the command's in Ardour's menu.
add_user_preset() {
  mkdir -p "$LV2_PATH/user.lv2"
  usat solve --preset "$1" >solved.json
  cat >"$LV2_PATH/user.lv2/manifest.ttl" <<END
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix pset: <http://lv2plug.in/ns/ext/presets#> .
<urn:example:preset> lv2:appliesTo <$uri> ;
  <http://www.w3.org/2000/01/rdf-schema#label> $(jq .name "$1") ;
  <http://lv2plug.in/ns/ext/state#state> [ <urn:usat:state> $(jq -Rs . "$1") ] ;
  $(controls solved.json ' ' | xargs printf 'lv2:port [ lv2:symbol "%s" ; pset:value %f ] ;\n')
  a pset:Preset .
END
}

# Ardour's Lua cannot import audio without its window, so this writes a region into the session.
add_region() {
  local session=project/s.ardour first sources='' links='' channel
  first=$(sed -n 's/.* id-counter="\([0-9]*\)".*/\1/p' "$session")
  for ((channel = 0; channel < n_inputs; ++channel)); do
    sources+="<Source name='$PWD/in.wav' origin='$PWD/in.wav' type='audio' flags=''"
    sources+=" id='$((first + channel))' channel='$channel'/>"
    links+=" source-$channel='$((first + channel))' master-source-$channel='$((first + channel))'"
  done
  local region="<Region name='clip' id='$((first + n_inputs))' type='audio' channels='$n_inputs'"
  region+=" start='0' position='0' length='$n_frames' external='1' whole-file='1'$links/>"
  local range="<Location id='$((first + n_inputs + 1))' name='session' start='0' end='$n_frames'"
  range+=" flags='IsSessionRange' locked='0'/>"
  sed -i -e "s| id-counter=\"$first\"| id-counter=\"$((first + n_inputs + 2))\"|" \
    -e "s|<Sources/>|<Sources>$sources</Sources>|" -e "s|<Regions/>|<Regions>$region</Regions>|" \
    -e "s|<Locations/>|<Locations></Locations>|" -e "s|<Locations>|&$range|" "$session"
}

# run_ardour COMMAND...: sets `status`, and is false only if it had to be ended.
run_ardour() {
  status=0
  timeout --foreground -s KILL 30 "$@" >ardour.log 2>&1 || status=$?
  ((status != 124 && status != 137))
}

run_lua() {
  run_ardour ardour7-lua "$here/$1" "$PWD/project" "${@:2}" && grep -qx saved ardour.log
}

# One try, from a new session to an exported file. It is false if Ardour hangs or dies on the way, and
# a wrong result from an Ardour that ended well fails the test at once.
try_session() {
  rm -rf project exported.wav
  [[ -z $uri || $preset == */presets/* ]] || add_user_preset "$preset"
  run_lua create.lua "$uri" "$n_inputs" "$n_outputs" "$(jq -r .name "$preset")" || return
  add_region
  run_lua place.lua || return
  [[ -z $uri ]] || holds_solution || fail "the project holds no solved matrix"
  rm -rf "$LV2_PATH/user.lv2"
  # Ardour often damages its heap as it frees a wide export, even with no plugin. So the file decides.
  run_ardour ardour7-export -b float -o "$PWD/exported.wav" "$PWD/project" s || return
  sound_tool same expected.wav exported.wav 1e-6 && return
  ((status != 0)) || fail "the export differs from the command's"
  false
}

# Prints how many of N_TRIES fail. It stops at the successes that rule out MANY failures.
count_failures() {
  local n_failed=$1 n_tried=$1
  while ((n_tried < N_TRIES && n_tried - n_failed <= N_TRIES - MANY)); do
    ((++n_tried))
    try_session >&2 || ((++n_failed))
  done
  echo "$n_failed of $n_tried"
}

# Ardour itself aborts or deadlocks now and then. So a failed try is followed by more, and then by as
# many without the plugin if they could tell that the plugin is to blame.
run_sessions() {
  if try_session; then
    echo "Tries that failed: 0 of 1"
    return
  fi
  tail ardour.log
  local with without
  with=$(count_failures 1)
  echo "Tries that failed: $with"
  if ((${with%% *} >= MANY)); then
    without=$(
      mkdir without && cd without
      uri='' n_inputs=$n_outputs
      sound_tool noise in.wav "$n_inputs" "$n_frames" && cp in.wav expected.wav
      count_failures 0
    )
    echo "Without the plugin: $without"
    ((${with%% *} < ${without%% *} + CLEARLY_MORE && ${with%% *} < N_TRIES)) ||
      fail "Ardour fails with the plugin far more often than without it, or always"
  fi
}

# Without its window Ardour scans nothing, and it distrusts a scan as young as the file.
install_vst3() {
  mkdir "$HOME/.vst3"
  cp -R "$1" "$HOME/.vst3"
  find "$HOME/.vst3" -exec touch -d '1 hour ago' {} +
  LD_LIBRARY_PATH=/usr/lib/ardour7 /usr/lib/ardour7/ardour-vst3-scanner -q -f "$HOME/.vst3/USAT.vst3"
}

# A VST3's state is in the session itself, as base64.
holds_solution() {
  grep -rqs '"solution"' project/plugins ||
    sed -n 's|.*<chunk>\(.*\)</chunk>.*|\1|p' project/s.ardour | base64 -d | grep -a '"solution"' >/dev/null
}

name=$4 vst3_bundle=${5:-}
case $name in
36_to_12 | vst3) set -- 36 36 12 "$here/../../presets/ambix5-to-7.1.4.json" ;;
12_to_8) set -- 16 12 8 "$here/../../presets/7.1.4-to-7.1.json" ;;
custom) set -- 16 4 7 "$here/room.json" ;;
esac
uri=urn:usat:transcoder-$1 n_inputs=$2 n_outputs=$3 preset=$4
if [[ $name == vst3 ]]; then
  install_vst3 "$vst3_bundle"
  uri="USAT Transcoder $1"
fi

sound_tool noise in.wav "$n_inputs" "$n_frames"
usat render --preset "$preset" --set in_order=itu --set out_order=itu in.wav expected.wav
run_sessions
if [[ $name != custom ]]; then # That room has a room stage, which the printed matrix lacks
  usat solve --preset "$preset" >solved.json
  sound_tool mix solved.json in.wav printed.wav
  sound_tool same printed.wav expected.wav 1e-6
fi

# Each channel is where a mixer looks for it.
if [[ $name == 12_to_8 ]]; then
  jq -e '.matrix | transpose as $inputs
    | def only($input; $outputs): $inputs[$input] | to_entries
        | all(.value >= 0 and (.value == 0 or (.key | IN($outputs[]))))
          and (map(.value * .value) | add | . > 0.7 and . < 1.42);
      # L R C LFE Lss Rss Lrs Rrs, and then Ltf Rtf Ltr Rtr
      all(range(8); only(.; [.]) and $inputs[.][.] == 1)
      and only(8; [0, 4]) and only(9; [1, 5]) and only(10; [4, 6]) and only(11; [5, 7])
      and $inputs[8][0] > $inputs[8][4] and $inputs[10][6] > 0.9' solved.json ||
    fail "a channel is misplaced: $(jq -c .matrix solved.json)"
fi
