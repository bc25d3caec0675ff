// SPDX-License-Identifier: ISC

#include "core/base/text.h"

#include "core/base/number.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static bool reserve(UsatText* text, size_t n_more) {
  const size_t needed = text->length + n_more + 1;
  if (!text->has_failed && needed > text->capacity) {
    const size_t capacity = needed + needed / 2;
    char* const bytes = realloc(text->bytes, capacity);
    if (bytes) {
      text->bytes = bytes;
      text->capacity = capacity;
    } else {
      text->has_failed = true;
    }
  }
  return !text->has_failed;
}

void usat_text_append(UsatText* text, const char* bytes, size_t length) {
  if (reserve(text, length)) {
    if (length) {
      memcpy(text->bytes + text->length, bytes, length);
    }
    text->length += length;
    text->bytes[text->length] = '\0';
  }
}

void usat_text_printf(UsatText* text, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = usat_vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  if (length < 0) {
    text->has_failed = true;
  } else if (reserve(text, (size_t)length)) {
    va_start(arguments, format);
    usat_vsnprintf(text->bytes + text->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
    text->length += (size_t)length;
  }
}

size_t usat_text_decode(UsatText* text, UsatCharset* charset, const char* bytes, size_t length) {
  if (!reserve(text, USAT_MAX_DECODED_BYTES * length)) {
    return 0;
  }
  size_t n_written = 0;
  const size_t n_left =
      usat_charset_decode(charset, bytes, length, text->bytes + text->length, &n_written);
  text->length += n_written;
  text->bytes[text->length] = '\0';
  return n_left;
}

const char* usat_text_string(const UsatText* text) {
  return text->bytes ? text->bytes : "";
}

UsatStatus usat_text_status(const UsatText* text, UsatError* error) {
  return text->has_failed ? USAT_FAIL_MEMORY(error) : USAT_OK;
}

void usat_text_clear(UsatText* text) {
  free(text->bytes);
  *text = (UsatText){0};
}
