# shellcheck shell=bash
# For tests that run real hosts: source it, then call use_scratch. All that is started here ends,
# and the scratch folder goes, when the test does.

started=()

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# wait_until COMMAND...: run it until it succeeds, or fail after a minute.
wait_until() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    ((SECONDS < deadline)) || fail "gave up waiting for: $*"
    sleep 0.05
  done
}

# start COMMAND...: run it in the background, with the caller's redirections. $! is its id.
start() {
  "$@" <&0 &
  started=("$!" "${started[@]}")
}

# stop ID: end a process of start's. Some hosts ignore the polite signal.
stop() {
  kill "$1" 2>/dev/null || true
  timeout 5 tail --pid="$1" --sleep-interval=0.05 -f /dev/null || kill -KILL "$1" 2>/dev/null || true
  wait "$1" 2>/dev/null || true
  local id others=()
  for id in "${started[@]}"; do
    [[ $id == "$1" ]] || others+=("$id")
  done
  started=("${others[@]}")
}

clean_up() {
  while ((${#started[@]})); do
    stop "${started[0]}"
  done
  rm -rf "$scratch"
}

# use_scratch BUNDLE: work in an empty folder, $scratch, with a HOME of its own. Hosts find this
# bundle and LV2's own, and no others.
use_scratch() {
  scratch=$(mktemp -d)
  trap clean_up EXIT
  trap 'exit 1' INT TERM
  mkdir "$scratch/home" "$scratch/lv2"
  local specification
  for specification in "$(pkg-config --variable=libdir lv2)"/lv2/*.lv2 /usr/lib/lv2/*.lv2; do
    if grep -qs 'lv2:Specification\|owl:Ontology' "$specification/manifest.ttl"; then
      ln -sfn "$specification" "$scratch/lv2/"
    fi
  done
  ln -s "$(realpath "$1")" "$scratch/lv2/"
  export HOME=$scratch/home LV2_PATH=$scratch/lv2
  unset XDG_CONFIG_HOME XDG_CACHE_HOME XDG_DATA_HOME
  cd "$scratch" || exit
}

# start_jack: a private JACK server on the dummy driver, at 48 kHz, which clients then find. It waits
# for a client that is late, so a busy machine loses no audio.
start_jack() {
  # JACK has room for eight servers and may not reclaim the place of one that was killed, unless its
  # name comes again. So each test has a name of its own, which stays the same from run to run.
  JACK_DEFAULT_SERVER=usat-$(realpath "$scratch/lv2/usat.lv2" | cksum | cut -d' ' -f1)-${0##*/}
  export JACK_DEFAULT_SERVER JACK_NO_START_SERVER=1 JACK_NO_AUDIO_RESERVATION=1
  start jackd --no-realtime --sync --timeout 10000 --name "$JACK_DEFAULT_SERVER" \
    -d dummy -r 48000 -p 1024 >"$scratch/jackd.log" 2>&1
  wait_until has_jack_port system:playback_1
}

has_jack_port() {
  jack_lsp 2>/dev/null | grep -xF "$1" >/dev/null
}
