// SPDX-License-Identifier: ISC

/** What we need to know of libsndfile, beyond its own header. */

#ifndef USAT_CLI_SOUND_SNDFILE_H
#define USAT_CLI_SOUND_SNDFILE_H

#include "core/base/error.h"

#include <sndfile.h>
#include <stdbool.h>

/** Whether it was built with a major format, such as SF_FORMAT_FLAC. */
bool sndfile_has(int type);

typedef struct {
  char text[128];
} SndfileReason;

/** One of its messages, without the label and the full stop. */
SndfileReason sndfile_reason(const char* message);

#endif
