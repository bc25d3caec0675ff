// SPDX-License-Identifier: ISC

#include "tests/vst3/system.h"

#include "tests/support/check.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <time.h>

void* system_load_factory(void) {
  void* const module = dlopen(USAT_VST3_MODULE, RTLD_NOW | RTLD_LOCAL);
  if (!module) {
    fail_with("cannot load %s", USAT_VST3_MODULE);
  }
  assert_true(((bool (*)(void*))dlsym(module, "ModuleEntry"))(module));
  return ((void* (*)(void))dlsym(module, "GetPluginFactory"))();
}

void system_sleep_ms(int duration_ms) {
  nanosleep(&(struct timespec){.tv_nsec = duration_ms * 1000000L}, NULL);
}
