#!/usr/bin/env bash
# Unpack Debian's arm64 builds of the core's libraries. Apt works on a private state, so this needs
# no privileges and leaves the machine's own packages and architectures alone.
# usage: make-sysroot.sh FOLDER
set -euo pipefail
sysroot=$(realpath -m "$1")
packages=(libcmocka0 libcmocka-dev libexpat1 libexpat1-dev libjansson4 libjansson-dev libnlopt0
  libnlopt-dev libyaml-0-2 libyaml-dev)

stamp=$sysroot/packages.txt
[[ $(cat "$stamp" 2>/dev/null) != "${packages[*]}" ]] || exit 0

state=$(mktemp -d)
trap 'rm -rf "$state"' EXIT
mkdir -p "$state/lists/partial" "$sysroot"
cat >"$state/apt.conf" <<CONF
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
#clear APT::Architectures;
APT::Architecture "arm64";
APT::Architectures { "arm64"; };
APT::Sandbox::User "$(id -un)";
Acquire::Languages "none";
Acquire::Retries "3";
Dir::Cache "$state";
Dir::State::Lists "$state/lists";
Dir::State::status "/dev/null";
CONF

cd "$state"
# Some other source may have nothing for arm64. If one that matters has failed, the download says so.
apt-get -qq -c apt.conf update || true
apt-get -qq -c apt.conf download "${packages[@]}"
for package in *.deb; do
  dpkg-deb --extract "$package" "$sysroot"
done

# An absolute link would lead out of the sysroot.
find "$sysroot" -type l -lname '/*' -print0 | while read -r -d '' link; do
  ln -sfn "$sysroot$(readlink "$link")" "$link"
done
echo "${packages[*]}" >"$stamp"
