// SPDX-License-Identifier: ISC

/**
 * A descriptor for libsndfile to write through. On its own, libsndfile drops the errors of what it
 * writes while closing, which for FLAC is the end of the audio.
 */

#ifndef USAT_CLI_SOUND_SINK_H
#define USAT_CLI_SOUND_SINK_H

#include <sndfile.h>

typedef struct {
  int descriptor;  ///< Borrowed
  int first_errno; ///< Of the first write that failed, or 0
} SoundSink;

/** Like sf_open_fd() for writing. `sink` stays in place until the file is closed. */
SNDFILE* sound_sink_open(SoundSink* sink, SF_INFO* info);

#endif
