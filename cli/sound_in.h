// SPDX-License-Identifier: ISC

/** A sound file being read, and what its header says of its channels. */

#ifndef USAT_CLI_SOUND_IN_H
#define USAT_CLI_SOUND_IN_H

#include "core/base/text.h"

#include <sndfile.h>
#include <stdint.h>

typedef struct {
  const char* path; ///< Borrowed
  SNDFILE* file;    ///< NULL for silence
  SF_INFO info;
  uint32_t mask;       ///< Its speakers as a WAVE channel mask, or 0 if it does not say
  bool is_fuma;        ///< It is marked as B-format
  bool is_length_sure; ///< A stream's header can only guess at `info.frames`
  sf_count_t n_frames_read;
} SoundIn;

/**
 * "-" is standard input. A file that has been cut short gets a note, and is read to its end. Close
 * `sound` afterwards, whatever the result.
 */
UsatStatus sound_in_open(SoundIn* sound, const char* path, UsatText* notes, UsatError* error);

/** Stands in for a float file at 48 kHz that is silent. */
SoundIn sound_in_silence(uint32_t n_channels, double duration_s);

/** Read up to `*n_frames` interleaved frames, and set it to how many there were: 0 at the end. */
UsatStatus sound_in_read(SoundIn* sound, float* frames, uint32_t* n_frames, UsatError* error);

/** Takes {0} too. */
void sound_in_close(SoundIn* sound);

#endif
