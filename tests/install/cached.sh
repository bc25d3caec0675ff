#!/usr/bin/env bash
# Compile through ccache as Ninja would, from the top of the build, so that a clone built with Make
# finds the objects that scripts/test.sh has just made of the same sources.
# usage: cached.sh SOURCE_FOLDER COMPILER [ARGUMENT]...
set -euo pipefail
command=("${@:2}")
for i in "${!command[@]}"; do
  case ${command[i]} in
    -o) command[i + 1]=$PWD/${command[i + 1]} ;;
    -MF) dependencies=$PWD/${command[i + 1]} command[i + 1]=$PWD/${command[i + 1]} ;;
  esac
done
cd "$1/build/test"
CCACHE_BASEDIR=$1 ccache "${command[@]}"

# Make reads the names of the headers from another folder.
[[ -z ${dependencies:-} ]] || sed -Ei "s| ([^/\\ ])| $PWD/\1|g" "$dependencies"
