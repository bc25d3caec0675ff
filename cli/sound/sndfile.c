// SPDX-License-Identifier: ISC

#include "cli/sound/sndfile.h"

#include "core/base/number.h"

#include <string.h>

bool sndfile_has(int type) {
  SF_FORMAT_INFO info = {.format = type};
  return !sf_command(NULL, SFC_GET_FORMAT_INFO, &info, sizeof info);
}

SndfileReason sndfile_reason(const char* message) {
  const char* const colon = strstr(message, " : ");
  message = colon ? colon + strlen(" : ") : message;
  const size_t length = strlen(message);
  SndfileReason reason;
  usat_snprintf(reason.text, sizeof reason.text, "%.*s",
                (int)(length - (length && message[length - 1] == '.')), message);
  return reason;
}
