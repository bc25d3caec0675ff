// SPDX-License-Identifier: ISC

#include "core/platform/module.h"

#include <dlfcn.h>
#include <stdio.h>

// ThreadSanitizer cannot see a lock inside the C library, so it has to be told.
#ifdef USAT_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#define TELL_SANITIZER(call) call
#else
#define TELL_SANITIZER(call)
#endif

void usat_module_keep(void) {
  static const char in_this_module = 0;
  Dl_info module;
  if (dladdr(&in_this_module, &module)) {
    dlopen(module.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_NODELETE);
  }
}

void usat_log_lock(void) {
  flockfile(stderr);
  TELL_SANITIZER(__tsan_acquire(stderr));
}

void usat_log_unlock(void) {
  TELL_SANITIZER(__tsan_release(stderr));
  funlockfile(stderr);
}
