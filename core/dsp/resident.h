// SPDX-License-Identifier: ISC

/** Memory for the audio thread. */

#ifndef USAT_CORE_DSP_RESIDENT_H
#define USAT_CORE_DSP_RESIDENT_H

#include <stdlib.h>
#include <string.h>

/**
 * Zeros, aligned for any vector, to be released with free(). Unlike calloc(), this writes to every
 * page, so that the audio thread is not the one to fault it in. NULL if memory runs out.
 */
static inline void* usat_resident_new(size_t n_bytes) {
  const size_t alignment = 64;
  const size_t size = (n_bytes / alignment + 1) * alignment;
  void* const memory = aligned_alloc(alignment, size);
  return memory ? memset(memory, 0, size) : NULL;
}

#endif
