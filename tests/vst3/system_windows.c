// SPDX-License-Identifier: ISC

#include "tests/vst3/system.h"

#include "tests/plugin/guard.h"
#include "tests/support/check.h"

#include <windows.h>

typedef void Function(void);

void* system_load_factory(void) {
  HMODULE module = LoadLibraryA(USAT_VST3_MODULE);
  if (!module) {
    fail_with("cannot load %s", USAT_VST3_MODULE);
  }
  assert_true(((bool (*)(void))(Function*)GetProcAddress(module, "InitDll"))());
  return ((void* (*)(void))(Function*)GetProcAddress(module, "GetPluginFactory"))();
}

void system_sleep_ms(int duration_ms) {
  Sleep((DWORD)duration_ms);
}

// A program cannot stand in for the C library's functions here, so the guard is Linux's alone.

void guard_arm(bool may_wait) {
  (void)may_wait;
}

const char* guard_disarm(void) {
  return NULL;
}
