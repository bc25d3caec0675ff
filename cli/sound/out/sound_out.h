// SPDX-License-Identifier: ISC

/** The output of a render: one file, or a mono stem for each channel. */

#ifndef USAT_CLI_SOUND_OUT_SOUND_OUT_H
#define USAT_CLI_SOUND_OUT_SOUND_OUT_H

#include "cli/sound/block.h"
#include "cli/sound/in/sound_in.h"
#include "cli/sound/out/layouts.h"
#include "cli/sound/out/samples.h"
#include "cli/sound/out/writer.h"

typedef struct {
  const char* path;
  const char* bits; ///< As for container_choose()
  bool as_stems;
  bool may_dither;
} SoundOutOptions;

/** {0} is closed. */
typedef struct {
  const char* path; ///< Borrowed
  Container container;
  HeaderPatch patch;
  Quantiser quantiser;
  Overs overs;
  SoundWriter* writers;
  uint32_t n_writers;
} SoundOut;

/**
 * Name the files and decide all about them, but write nothing yet. Close `sound` afterwards,
 * whatever the result.
 */
UsatStatus sound_out_plan(SoundOut* sound, const SoundOutOptions* options, const Content* content,
                          const SoundIn* source, UsatText* notes, UsatError* error);

UsatStatus sound_out_open(SoundOut* sound, UsatError* error);

/** Write the start of `block`, by way of `frames`. */
UsatStatus sound_out_write(SoundOut* sound, const SampleBlock* block, uint32_t n_frames,
                           Frames* frames, UsatError* error);

/** Put the files in place once all are whole, and note any samples beyond full scale. */
UsatStatus sound_out_commit(SoundOut* sound, UsatText* notes, UsatError* error);

/** Discards whatever has not been committed. */
void sound_out_close(SoundOut* sound);

#endif
