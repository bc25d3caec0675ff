// SPDX-License-Identifier: ISC

#include "cli/sound_error.h"

#include <string.h>

void sound_error_set(UsatError* error, const char* verb, const char* path, const char* reason,
                     const char* remedy) {
  const char* const colon = strstr(reason, " : ");
  reason = colon ? colon + strlen(" : ") : reason;
  const size_t length = strlen(reason);
  usat_error_set(error, "cannot %s %s: %.*s; %s", verb, path,
                 (int)(length - (length && reason[length - 1] == '.')), reason, remedy);
}
