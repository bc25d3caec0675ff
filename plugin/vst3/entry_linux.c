// SPDX-License-Identifier: ISC

/** All that the module exports on Linux. */

#include "plugin/vst3/factory.h"

#include <stdbool.h>

#define EXPORT __attribute__((visibility("default")))

EXPORT bool ModuleEntry(void* library);
EXPORT bool ModuleExit(void);
EXPORT const void* GetPluginFactory(void);

bool ModuleEntry(void* library) {
  (void)library;
  return true;
}

bool ModuleExit(void) {
  return true;
}

const void* GetPluginFactory(void) {
  return usat_vst3_factory();
}
