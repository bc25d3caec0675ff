// SPDX-License-Identifier: ISC

/** Annotations for functions. */

#ifndef USAT_CORE_PLATFORM_ATTRIBUTES_H
#define USAT_CORE_PLATFORM_ATTRIBUTES_H

/** Marks a function that never allocates, frees, locks, logs or blocks. */
#define USAT_REALTIME

// To GCC for Windows, plain "printf" means Microsoft's, which has no %zu.
#if defined(_WIN32) && !defined(__clang__)
#define USAT_PRINTF_DIALECT gnu_printf
#else
#define USAT_PRINTF_DIALECT printf
#endif

#define USAT_PRINTF(format_index, first_index) \
  __attribute__((format(USAT_PRINTF_DIALECT, format_index, first_index)))

#endif
