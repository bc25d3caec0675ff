#!/usr/bin/env bash
# Compare usat with the EBU ADM Renderer, which comes from PyPI, and measure its speed and memory.
# usage: adm-compare.sh USAT agreement [FILE]... | speed | memory
# A FILE is an ADM sound file, or bare XML such as libadm's test data. The work is kept in build/adm.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
work=$root/build/adm
if [[ ! -x $work/bin/ear-render ]]; then
  python3 -m venv "$work"
  "$work/bin/pip" install --quiet ear==2.1.0 'numpy<2' 'setuptools<80'
fi
PATH=$work/bin:$PATH OPENBLAS_NUM_THREADS=1 exec python "$root/scripts/adm_compare.py" "$@"
