// SPDX-License-Identifier: ISC

#include "core/base/error.h"

#include "core/base/utf8.h"
#include "core/platform/c_locale.h"

#include <string.h>

/** Room for two of the longest paths, and words about them. */
enum { MAX_DRAFT_BYTES = 10000 };

/** A text that is too long loses its middle, since its cause and remedy come after any path. */
USAT_PRINTF(3, 0)
static void print_line(char* line, size_t size, const char* format, va_list arguments) {
  static const char gap[] = "...";
  // The arguments may point into the old line, so build the new one apart from it.
  char draft[MAX_DRAFT_BYTES];
  usat_vsnprintf(draft, sizeof draft, format, arguments);
  const size_t length = strlen(draft);
  if (length < size) {
    usat_copy_line(line, size, draft);
    return;
  }
  usat_copy_line(line, size / 4, draft);
  char* const end = line + strlen(line);
  memcpy(end, gap, sizeof gap);
  const size_t room = size - strlen(line);
  const char* tail = draft + length - (room - 1);
  while (usat_utf8_continues(*tail)) {
    ++tail;
  }
  usat_copy_line(end + strlen(gap), room, tail);
}

void usat_error_vset(UsatError* error, const char* format, va_list arguments) {
  if (error) {
    print_line(error->message, sizeof error->message, format, arguments);
  }
}

void usat_error_set(UsatError* error, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  usat_error_vset(error, format, arguments);
  va_end(arguments);
}

void usat_error_prefix(UsatError* error, const char* format, ...) {
  if (!error) {
    return;
  }
  char context[sizeof error->message / 2];
  va_list arguments;
  va_start(arguments, format);
  print_line(context, sizeof context, format, arguments);
  va_end(arguments);
  usat_error_set(error, "%s: %s", context, error->message);
}
