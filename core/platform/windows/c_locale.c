// SPDX-License-Identifier: ISC

/*
 * Windows has no uselocale(), and its own printf differs from C's. MinGW's printf and strtod are
 * linked into each module, and know the locale only through localeconv(). So the linker is told to
 * send this module's calls of that here, which leaves the host's locale alone.
 */

#include "core/platform/c_locale.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

const struct lconv* usat_c_localeconv(void) __asm__("__wrap_localeconv");

const struct lconv* usat_c_localeconv(void) {
  static const struct lconv c_locale = {.decimal_point = ".", .thousands_sep = "", .grouping = ""};
  return &c_locale;
}

int usat_vsnprintf(char* buffer, size_t size, const char* format, va_list list) {
  return __mingw_vsnprintf(buffer, size, format, list);
}

double usat_strtod(const char* text, const char** end) {
  char* stop = NULL;
  const double value = __mingw_strtod(text, &stop);
  if (end) {
    *end = stop;
  }
  return value;
}
