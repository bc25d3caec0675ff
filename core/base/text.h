// SPDX-License-Identifier: ISC

/** A growing string. */

#ifndef USAT_CORE_BASE_TEXT_H
#define USAT_CORE_BASE_TEXT_H

#include "core/base/error.h"
#include "core/base/utf8.h"
#include "core/platform/charset.h"

#include <stdbool.h>
#include <stddef.h>

/** Starts as {0}. A failed allocation sticks, so a writer appends freely and checks once. */
typedef struct {
  char* bytes; ///< NULL, or `length` bytes and a NUL
  size_t length;
  size_t capacity;
  bool has_failed;
} UsatText;

void usat_text_append(UsatText* text, const char* bytes, size_t length);

/** Append formatted text, in the C locale. */
USAT_PRINTF(2, 3) void usat_text_printf(UsatText* text, const char* format, ...);

/** Append `bytes` as UTF-8, up to their first invalid character. Returns how many are left. */
size_t usat_text_decode(UsatText* text, UsatCharset* charset, const char* bytes, size_t length);

/** The text so far; never NULL. */
const char* usat_text_string(const UsatText* text);

/** USAT_ERROR_MEMORY if any append has failed. */
UsatStatus usat_text_status(const UsatText* text, UsatError* error);

/** Release the bytes and return to {0}. */
void usat_text_clear(UsatText* text);

#endif
