#!/usr/bin/env bash
# The bundle's Turtle is valid, and its audio binary is a good guest in a host's process.
# shellcheck source=tests/hosts/common.sh
source "$(dirname "$0")/common.sh"

lv2_validate "$bundle"/*.ttl
[[ $(lv2ls | grep -c '^urn:usat:') == 7 ]] || fail "hosts do not find seven plugins"

exported=$(nm -D --defined-only --format=just-symbols "$bundle/usat.so")
[[ $exported == lv2_descriptor ]] || fail "the plugin exports $exported"
if ldd -r "$bundle/usat.so" 2>&1 | grep -E 'X11|cairo|blas|not found|undefined'; then
  fail "the plugin needs the above"
fi
if nm -D --undefined-only "$bundle/usat.so" | grep -wE 'exit|_exit|abort|fork|system|setlocale'; then
  fail "the plugin may call the above"
fi
