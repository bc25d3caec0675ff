// SPDX-License-Identifier: ISC

#include "plugin/vst3/utf16.h"

#include "core/base/text.h"

void usat_utf16_from_utf8(int16_t* target, size_t size, const char* source) {
  for (; *source && size > 1; --size) {
    const size_t length = usat_utf8_length(source);
    *target++ = (int16_t)(length && length < 4 ? usat_utf8_code_point(source, length) : '?');
    source += length ? length : 1;
  }
  *target = 0;
}

void usat_utf8_from_utf16(char* target, size_t size, const int16_t* source) {
  static const unsigned leads[] = {0, 0x00, 0xC0, 0xE0};
  for (; *source; ++source) {
    const unsigned unit = (uint16_t)*source;
    const unsigned code = (unit & 0xF800U) == 0xD800U ? '?' : unit;
    const unsigned length = 1U + (code >= 0x80) + (code >= 0x800);
    if (length >= size) {
      break;
    }
    *target++ = (char)(leads[length] | code >> 6U * (length - 1));
    for (unsigned n_left = length - 1; n_left; --n_left) {
      *target++ = (char)(0x80U | (code >> 6U * (n_left - 1) & 0x3FU));
    }
    size -= length;
  }
  *target = '\0';
}
