// SPDX-License-Identifier: ISC

/** Failures: a code for programs, and one line for people. */

#ifndef USAT_CORE_BASE_ERROR_H
#define USAT_CORE_BASE_ERROR_H

#include "core/base/attributes.h"

#include <stdarg.h>

typedef enum {
  USAT_OK,
  USAT_ERROR_MEMORY,      ///< An allocation failed
  USAT_ERROR_FILE,        ///< A file could not be read or written
  USAT_ERROR_INVALID,     ///< Input is malformed, ambiguous or out of range
  USAT_ERROR_LIMIT,       ///< Input is beyond a stated limit
  USAT_ERROR_UNSUPPORTED, ///< Input is well formed, but newer than we are or unfit for the purpose
  USAT_ERROR_CANCELLED,   ///< The caller no longer wanted the result
} UsatStatus;

typedef struct {
  char message[512]; ///< One line of UTF-8, cause then remedy, with no full stop at its end
} UsatError;

/**
 * Write a message, in the C locale. Control characters become spaces, and one that is too long
 * loses its middle. `error` may be NULL.
 */
USAT_PRINTF(2, 3) void usat_error_set(UsatError* error, const char* format, ...);

USAT_PRINTF(2, 0) void usat_error_vset(UsatError* error, const char* format, va_list arguments);

/** Put context, such as a file's name, and a colon before the message. `error` may be NULL. */
USAT_PRINTF(2, 3) void usat_error_prefix(UsatError* error, const char* format, ...);

/** For `return USAT_FAIL(error, status, format, ...)`. A macro, so that analysers see the status.
 */
#define USAT_FAIL(error, status, ...) (usat_error_set((error), __VA_ARGS__), (UsatStatus)(status))

#define USAT_FAIL_MEMORY(error) USAT_FAIL(error, USAT_ERROR_MEMORY, "out of memory")

#endif
