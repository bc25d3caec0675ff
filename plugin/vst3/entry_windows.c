// SPDX-License-Identifier: ISC

/** All that the module exports on Windows. */

#include "plugin/vst3/factory.h"

#include <stdbool.h>

__declspec(dllexport) bool InitDll(void);
__declspec(dllexport) bool ExitDll(void);
__declspec(dllexport) const void* __stdcall GetPluginFactory(void);

bool InitDll(void) {
  return true;
}

bool ExitDll(void) {
  return true;
}

const void* __stdcall GetPluginFactory(void) {
  return usat_vst3_factory();
}
