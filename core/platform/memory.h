// SPDX-License-Identifier: ISC

/** Memory for vectors and for the audio thread. */

#ifndef USAT_CORE_PLATFORM_MEMORY_H
#define USAT_CORE_PLATFORM_MEMORY_H

#include <stddef.h>

/** A cache line, and the widest vector. */
enum { USAT_ALIGNMENT = 64 };

/**
 * Aligned zeros, or NULL if memory runs out. Unlike calloc(), this writes to every page, so that
 * the audio thread is not the one to fault it in.
 */
void* usat_aligned_new(size_t n_bytes);

/** The only way to release them: free() will not do. Accepts NULL. */
void usat_aligned_free(void* memory);

#endif
