// SPDX-License-Identifier: ISC

/** The input of a render: one file, a set of mono stems, or silence. */

#ifndef USAT_CLI_SOUND_IN_SOUND_IN_H
#define USAT_CLI_SOUND_IN_SOUND_IN_H

#include "cli/sound/block.h"
#include "cli/sound/in/reader.h"

/** {0} is closed. */
typedef struct {
  const char* name; ///< For messages
  SF_INFO info;     ///< Of all files together. Its format is that of the finest samples
  bool is_length_sure;
  Declaration declaration;
  Tags tags;
  sf_count_t n_frames_read;
  SoundReader* readers;
  uint32_t n_readers;
} SoundIn;

/**
 * Open one file, or several as stems. Close `sound` afterwards, whatever the result. Failures are
 * as for sound_reader_open().
 */
UsatStatus sound_in_open(SoundIn* sound, const char* const* paths, uint32_t n_paths,
                         UsatText* notes, UsatError* error);

/** Stand in for a float file at 48 kHz that is silent. */
void sound_in_open_silence(SoundIn* sound, uint32_t n_channels, double duration_s);

/** Read the next block, by way of `frames`. `*n_frames` is its length, and 0 at the end. */
UsatStatus sound_in_read(SoundIn* sound, Frames* frames, SampleBlock* block, uint32_t* n_frames,
                         UsatError* error);

void sound_in_close(SoundIn* sound);

#endif
