// SPDX-License-Identifier: ISC

#include "core/platform/module.h"

#include <dlfcn.h>
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

void usat_module_keep(void) {
  Dl_info module;
  if (dladdr(&mutex, &module)) {
    dlopen(module.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_NODELETE);
  }
}

void usat_module_lock(void) {
  pthread_mutex_lock(&mutex);
}

void usat_module_unlock(void) {
  pthread_mutex_unlock(&mutex);
}
