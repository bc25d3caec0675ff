#!/usr/bin/env bash
# AmbDec itself loads what we export. It checks a file first, and then looks for a JACK server,
# which here is one that does not exist.
# usage: ambdec.sh USAT
set -euo pipefail
export JACK_NO_START_SERVER=1 JACK_DEFAULT_SERVER=usat-absent-$$

loads() {
  "$1" solve "${@:2}" --export ambdec -o export.ambdec
  local reply
  reply=$(ambdec_cli export.ambdec 2>&1) || true
  if [[ $reply != *"connect to JACK"* ]]; then
    echo "FAILED: ${*:2}: $reply" >&2
    exit 1
  fi
}

printf '%s\n' channel,label,azimuth,elevation,distance '1,Front left,30,0,0.5' '3,#,-30,0,50' \
  6,a,180,0,2 7,a,0,90,2 >odd.csv
loads "$1" --from ambix3 --to 22.2
loads "$1" --from ambix1 --to stereo
loads "$1" --from fuma2 --to 5.1 --set dual_band=on --set near_field=on --set band_crossover=1000
loads "$1" --from n3d1 --to odd.csv
