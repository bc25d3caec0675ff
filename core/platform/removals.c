// SPDX-License-Identifier: ISC

#include "core/platform/removals.h"

#include "core/platform/path.h"
#include "core/platform/process.h"

#include <stddef.h>

/** Changes only while interrupts are held. Free places are NULL. */
static const char* volatile listed[USAT_MAX_REMOVED_FILES];

static void exchange(const char* old_path, const char* new_path) {
  for (size_t i = 0; i < USAT_MAX_REMOVED_FILES; ++i) {
    if (listed[i] == old_path) {
      listed[i] = new_path;
      return;
    }
  }
}

void usat_remove_on_interrupt(const char* path) {
  exchange(NULL, path);
}

void usat_keep_on_interrupt(const char* path) {
  exchange(path, NULL);
}

void usat_remove_listed_files(void) {
  for (size_t i = 0; i < USAT_MAX_REMOVED_FILES; ++i) {
    if (listed[i]) {
      usat_path_remove(listed[i]);
    }
  }
}
