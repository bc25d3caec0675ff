// SPDX-License-Identifier: ISC

#include "core/platform/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// Windows has no aligned_alloc(). Doing without it everywhere makes a stray free() fail everywhere.

void* usat_aligned_new(size_t n_bytes) {
  if (n_bytes > PTRDIFF_MAX - 2 * USAT_ALIGNMENT) {
    return NULL;
  }
  // Whole lines, so that a vector may reach past the last value.
  const size_t size = (n_bytes / USAT_ALIGNMENT + 1) * USAT_ALIGNMENT;
  unsigned char* const block = malloc(size + USAT_ALIGNMENT);
  if (!block) {
    return NULL;
  }
  const size_t offset = USAT_ALIGNMENT - (uintptr_t)block % USAT_ALIGNMENT;
  block[offset - 1] = (unsigned char)offset;
  return memset(block + offset, 0, size);
}

void usat_aligned_free(void* memory) {
  unsigned char* const bytes = memory;
  if (bytes) {
    free(bytes - bytes[-1]);
  }
}
