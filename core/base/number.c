// SPDX-License-Identifier: ISC

#include "core/base/number.h"

#include <float.h>
#include <string.h>

int usat_snprintf(char* buffer, size_t size, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = usat_vsnprintf(buffer, size, format, arguments);
  va_end(arguments);
  return length;
}

bool usat_parse_number(const char* text, double* value) {
  char copy[64];
  const size_t length = strlen(text);
  if (length >= sizeof copy || strspn(text, "0123456789+-.,eE \t") != length) {
    return false;
  }
  memcpy(copy, text, length + 1);
  char* const comma = strchr(copy, ',');
  if (comma) {
    *comma = '.';
  }
  const char* end = NULL;
  *value = usat_strtod(copy, &end);
  return end != copy && end[strspn(end, " \t")] == '\0' && isfinite(*value);
}

double usat_shortest(float value) {
  for (int n_digits = FLT_DIG; n_digits <= FLT_DECIMAL_DIG; ++n_digits) {
    char text[32];
    usat_snprintf(text, sizeof text, "%.*g", n_digits, (double)value);
    const double rounded = usat_strtod(text, NULL);
    if ((float)rounded == value) {
      return rounded;
    }
  }
  return value;
}
