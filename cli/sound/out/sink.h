// SPDX-License-Identifier: ISC

/**
 * A stream for libsndfile to write through. On its own, libsndfile drops the errors of what it
 * writes while closing, which for FLAC is the end of the audio.
 */

#ifndef USAT_CLI_SOUND_OUT_SINK_H
#define USAT_CLI_SOUND_OUT_SINK_H

#include "core/platform/stream.h"

#include <sndfile.h>
#include <stdbool.h>

typedef struct {
  UsatStream stream; ///< Borrowed
  int64_t start;     ///< Where libsndfile's file begins
  int64_t position;  ///< Within that
  int64_t length;
  bool has_begun;
  int failure;             ///< Of the first write that failed, for usat_reason(); or 0
  char waiting[64 * 1024]; ///< libsndfile writes integers in pieces too small for the system
  size_t n_waiting;
} Sink;

/** Like sf_open_fd() for writing. `sink` stays in place until the file is closed. */
SNDFILE* sink_open(Sink* sink, SF_INFO* info);

/**
 * Call this once the file is set up. Until then nothing is written: libsndfile tries out headers,
 * and the end of a longer one would count as audio.
 */
void sink_begin(Sink* sink);

/** Write what is waiting. Call it once the file is closed. */
void sink_flush(Sink* sink);

#endif
