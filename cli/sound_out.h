// SPDX-License-Identifier: ISC

/** A sound file being written. It appears whole or not at all, also if a signal ends the process.
 */

#ifndef USAT_CLI_SOUND_OUT_H
#define USAT_CLI_SOUND_OUT_H

#include "cli/container.h"
#include "cli/sound_sink.h"
#include "core/io/file.h"

typedef struct {
  const char* path; ///< Borrowed
  Container container;
  UsatDraft draft;
  SoundSink sink;
  SNDFILE* file;
  uint64_t n_clipped;
  float peak; ///< Of integer output, before clipping
} SoundOut;

/** One at a time, and it stays in place. On success, end with either sound_out_commit() or
 * sound_out_discard(). */
UsatStatus sound_out_open(SoundOut* sound, const char* path, const Container* container,
                          UsatError* error);

/** Write interleaved frames. Integer samples are rounded, without dither, and clipped. */
UsatStatus sound_out_write(SoundOut* sound, const float* frames, uint32_t n_frames,
                           UsatError* error);

/** Put the file in place, and note any clipping. On failure it is discarded. */
UsatStatus sound_out_commit(SoundOut* sound, UsatText* notes, UsatError* error);

void sound_out_discard(SoundOut* sound);

#endif
