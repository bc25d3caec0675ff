// SPDX-License-Identifier: ISC

#include "core/base/error.h"

#include "core/base/utf8.h"
#include "core/platform/c_locale.h"

#include <stdarg.h>

void usat_error_set(UsatError* error, const char* format, ...) {
  if (!error) {
    return;
  }
  // The arguments may point into the old message, so build the new one apart from it.
  char line[2 * sizeof error->message];
  va_list arguments;
  va_start(arguments, format);
  usat_vsnprintf(line, sizeof line, format, arguments);
  va_end(arguments);
  usat_copy_line(error->message, sizeof error->message, line);
}

void usat_error_prefix(UsatError* error, const char* format, ...) {
  if (!error) {
    return;
  }
  char context[sizeof error->message / 2];
  va_list arguments;
  va_start(arguments, format);
  usat_vsnprintf(context, sizeof context, format, arguments);
  va_end(arguments);
  usat_error_set(error, "%s: %s", context, error->message);
}
