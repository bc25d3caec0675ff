// SPDX-License-Identifier: ISC

/** Flushing denormal numbers to zero, since some processors take a hundred cycles over each. */

#ifndef USAT_CORE_DSP_FLOAT_MODE_H
#define USAT_CORE_DSP_FLOAT_MODE_H

#include "core/base/attributes.h"

#include <stdint.h>

/** The calling thread's floating-point control register. */
typedef uint64_t UsatFloatMode;

#if defined(__x86_64__)
#include <xmmintrin.h>

#define USAT_FLUSH_DENORMALS 0x8040U ///< Of results and of operands

USAT_REALTIME static inline UsatFloatMode usat_float_mode(void) {
  return _mm_getcsr();
}

USAT_REALTIME static inline void usat_set_float_mode(UsatFloatMode mode) {
  _mm_setcsr((unsigned)mode);
}

#elif defined(__aarch64__)

#define USAT_FLUSH_DENORMALS 0x1000000U

USAT_REALTIME static inline UsatFloatMode usat_float_mode(void) {
  UsatFloatMode mode = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
  return mode;
}

USAT_REALTIME static inline void usat_set_float_mode(UsatFloatMode mode) {
  __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
}

#else // Other processors keep their denormals, which costs time alone.

#define USAT_FLUSH_DENORMALS 0U

USAT_REALTIME static inline UsatFloatMode usat_float_mode(void) {
  return 0;
}

USAT_REALTIME static inline void usat_set_float_mode(UsatFloatMode mode) {
  (void)mode;
}

#endif

#endif
