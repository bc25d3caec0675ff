// SPDX-License-Identifier: ISC

#include "core/platform/module.h"

#include "core/platform/windows/system.h"

#include <stdio.h>

void usat_module_keep(void) {
  static const wchar_t in_this_module = 0;
  HMODULE module = NULL;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     &in_this_module, &module);
}

void usat_log_lock(void) {
  _lock_file(stderr);
}

void usat_log_unlock(void) {
  _unlock_file(stderr);
}
