// SPDX-License-Identifier: ISC

/** Which SIMD kernels this processor can run. */

#ifndef USAT_CORE_BASE_CPU_H
#define USAT_CORE_BASE_CPU_H

/** Each level can run all below it. */
typedef enum {
  USAT_SIMD_PLAIN,    ///< Scalar C, which defines the result
  USAT_SIMD_BASELINE, ///< SSE2 or NEON
  USAT_SIMD_AVX2,     ///< With FMA
  USAT_SIMD_AVX512,
} UsatSimdLevel;

/** The highest level that both the processor and the operating system support. [any thread] */
UsatSimdLevel usat_simd_level(void);

#endif
