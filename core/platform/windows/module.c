// SPDX-License-Identifier: ISC

#include "core/platform/module.h"

#include "core/platform/windows/system.h"

static SRWLOCK mutex = SRWLOCK_INIT;

void usat_module_keep(void) {
  HMODULE module = NULL;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     (const void*)&mutex, &module);
}

void usat_module_lock(void) {
  AcquireSRWLockExclusive(&mutex);
}

void usat_module_unlock(void) {
  ReleaseSRWLockExclusive(&mutex);
}
