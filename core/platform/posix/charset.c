// SPDX-License-Identifier: ISC

#include "core/platform/charset.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>

struct UsatCharset {
  iconv_t converter;
};

UsatCharset* usat_charset_open(const char* name) {
  UsatCharset* const charset = malloc(sizeof *charset);
  if (charset) {
    charset->converter = iconv_open("UTF-8", name);
    if ((intptr_t)charset->converter != -1) {
      return charset;
    }
  }
  free(charset);
  return NULL;
}

void usat_charset_close(UsatCharset* charset) {
  if (charset) {
    iconv_close(charset->converter);
    free(charset);
  }
}

size_t usat_charset_decode(UsatCharset* charset, const char* bytes, size_t length, char* utf8,
                           size_t* n_written) {
  // iconv() does not write to its input, but is not declared so.
  union {
    const char* given;
    char* next;
  } input = {bytes};
  char* end = utf8;
  size_t room = USAT_MAX_DECODED_BYTES * length;
  iconv(charset->converter, &input.next, &length, &end, &room);
  // Some encodings hold a letter back, in case an accent follows.
  iconv(charset->converter, NULL, NULL, &end, &room);
  *n_written = (size_t)(end - utf8);
  return length;
}
