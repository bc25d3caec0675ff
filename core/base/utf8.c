// SPDX-License-Identifier: ISC

#include "core/base/utf8.h"

#include <string.h>

uint32_t usat_utf8_code_point(const char* bytes, size_t length) {
  uint32_t code = (unsigned char)bytes[0] & (length > 1 ? 0x7FU >> length : 0xFFU);
  for (size_t i = 1; i < length; ++i) {
    code = code << 6U | ((unsigned char)bytes[i] & 0x3FU);
  }
  return code;
}

size_t usat_utf8_length(const char* bytes) {
  static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned lead = (unsigned char)bytes[0];
  if (lead < 0x80U) {
    return 1;
  }
  if (lead < 0xC2U || lead > 0xF4U) {
    return 0;
  }
  const size_t length = 2U + (lead >= 0xE0U) + (lead >= 0xF0U);
  unsigned code = lead & (0x7FU >> length);
  for (size_t i = 1; i < length; ++i) {
    if (!usat_utf8_continues(bytes[i])) {
      return 0;
    }
    code = code << 6U | ((unsigned char)bytes[i] & 0x3FU);
  }
  const bool is_surrogate = code >= 0xD800U && code <= 0xDFFFU;
  return code < smallest[length] || code > 0x10FFFFU || is_surrogate ? 0 : length;
}

void usat_copy_line(char* target, size_t size, const char* source) {
  size_t n_written = 0;
  while (*source) {
    const size_t length = usat_utf8_length(source);
    const size_t step = length ? length : 1;
    if (n_written + step >= size) {
      break;
    }
    if (!length) {
      target[n_written] = '?';
    } else if ((unsigned char)*source < 0x20U || *source == 0x7F) {
      target[n_written] = ' ';
    } else {
      memmove(target + n_written, source, length);
    }
    n_written += step;
    source += step;
  }
  target[n_written] = '\0';
}

bool usat_same_word(const char* a, const char* b) {
  while (*a && usat_lower_case(*a) == usat_lower_case(*b)) {
    ++a;
    ++b;
  }
  return !*a && !*b;
}
