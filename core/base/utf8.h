// SPDX-License-Identifier: ISC

/** Strings in UTF-8: their characters, safe copies and comparisons. */

#ifndef USAT_CORE_BASE_UTF8_H
#define USAT_CORE_BASE_UTF8_H

#include "core/base/attributes.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * Copy `source` as one line of valid UTF-8: cut between characters, with spaces for control
 * characters and question marks for malformed bytes. `size` is at least 1.
 */
void usat_copy_line(char* target, size_t size, const char* source);

/** The length of the well-formed UTF-8 character that starts NUL-terminated `bytes`, or 0. */
size_t usat_utf8_length(const char* bytes);

/** The code point of such a character. */
uint32_t usat_utf8_code_point(const char* bytes, size_t length);

/** Whether a byte of UTF-8 continues a character, so that text must not be cut before it. */
USAT_REALTIME static inline bool usat_utf8_continues(char byte) {
  return ((unsigned char)byte & 0xC0U) == 0x80U;
}

/** Whether a byte is an ASCII letter, whatever the locale. */
static inline bool usat_is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool usat_is_digit(char c) {
  return c >= '0' && c <= '9';
}

/** A byte's value, with ASCII capitals made small, whatever the locale. */
static inline int usat_lower_case(char byte) {
  return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : (unsigned char)byte;
}

/** Whether two strings are equal but for the case of ASCII letters, whatever the locale. */
bool usat_same_word(const char* a, const char* b);

#endif
