// SPDX-License-Identifier: ISC

#include "core/platform/c_locale.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

/** Switches this thread alone. Call nothing in between that writes to a shared buffer. */
static locale_t enter_c_locale(void) {
  const locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  return c_locale ? uselocale(c_locale) : (locale_t)0;
}

static void leave_c_locale(locale_t previous) {
  if (previous) {
    freelocale(uselocale(previous));
  }
}

int usat_vsnprintf(char* buffer, size_t size, const char* format, va_list list) {
  const locale_t previous = enter_c_locale();
  const int length = vsnprintf(buffer, size, format, list);
  leave_c_locale(previous);
  return length;
}

double usat_strtod(const char* text, const char** end) {
  const locale_t previous = enter_c_locale();
  char* stop = NULL;
  const double value = strtod(text, &stop);
  leave_c_locale(previous);
  if (end) {
    *end = stop;
  }
  return value;
}
