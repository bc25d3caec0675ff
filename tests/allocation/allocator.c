// SPDX-License-Identifier: ISC

#include "tests/allocation/allocator.h"

#include <errno.h>
#include <limits.h>
#include <stdatomic.h>
#include <stddef.h>

static atomic_long n_left = LONG_MAX;

void allocator_fail_after(long n_allocations) {
  n_left = n_allocations;
}

bool allocator_relent(void) {
  return atomic_exchange(&n_left, LONG_MAX) < 0;
}

#define WRAP(name, parameters, arguments)                \
  void* real_##name parameters __asm__("__real_" #name); \
  void* wrap_##name parameters __asm__("__wrap_" #name); \
  void* wrap_##name parameters {                         \
    if (n_left-- == 0) {                                 \
      errno = ENOMEM;                                    \
      return NULL;                                       \
    }                                                    \
    return real_##name arguments;                        \
  }

// clang-format off
WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t n, size_t size), (n, size))
WRAP(realloc, (void* memory, size_t size), (memory, size))
WRAP(strdup, (const char* text), (text))
// clang-format on
