// SPDX-License-Identifier: ISC

/** For a build without the window, in which hosts show their own controls. */

#include "plugin/vst3/instance.h"

struct v3_plugin_view** usat_vst3_view_new(UsatVst3* plugin) {
  (void)plugin;
  return NULL;
}
