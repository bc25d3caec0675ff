// SPDX-License-Identifier: ISC

/** A growing string, and safe copies into fixed ones. */

#ifndef USAT_CORE_BASE_TEXT_H
#define USAT_CORE_BASE_TEXT_H

#include "core/base/error.h"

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

/** The text so far; never NULL. */
const char* usat_text_string(const UsatText* text);

/** USAT_ERROR_MEMORY if any append has failed. */
UsatStatus usat_text_status(const UsatText* text, UsatError* error);

/** Release the bytes and return to {0}. */
void usat_text_clear(UsatText* text);

/**
 * Copy `source` as one line of valid UTF-8: cut between characters, with spaces for control
 * characters and question marks for malformed bytes. `size` is at least 1.
 */
void usat_copy_line(char* target, size_t size, const char* source);

/** The length of the well-formed UTF-8 character that starts NUL-terminated `bytes`, or 0. */
size_t usat_utf8_length(const char* bytes);

/** Whether a byte of UTF-8 continues a character, so that text must not be cut before it. */
USAT_REALTIME static inline bool usat_utf8_continues(char byte) {
  return ((unsigned char)byte & 0xC0U) == 0x80U;
}

/** A byte's value, with ASCII capitals made small, whatever the locale. */
static inline int usat_lower_case(char byte) {
  return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : (unsigned char)byte;
}

/** Whether two strings are equal but for the case of ASCII letters, whatever the locale. */
bool usat_same_word(const char* a, const char* b);

#endif
