// SPDX-License-Identifier: ISC

/** One sound file being read: its header by us, and its samples by libsndfile. */

#ifndef USAT_CLI_SOUND_IN_READER_H
#define USAT_CLI_SOUND_IN_READER_H

#include "cli/sound/header/header.h"

typedef struct {
  Source source;
  Header header;
  SNDFILE* file;
  SF_INFO info;
  bool is_length_sure; ///< A pipe's header can only guess at `info.frames`
  sf_count_t position; ///< libsndfile's, in bytes of the header's extent
  sf_count_t n_frames_read;
} SoundReader;

/**
 * "-" is standard input. A file that has been cut short gets a note, and is read to its end.
 * USAT_ERROR_UNSUPPORTED means that another program might decode it, and leaves the remedy to the
 * caller. `reader` stays in place until it is closed, which it must be whatever the result.
 */
UsatStatus sound_reader_open(SoundReader* reader, const char* path, UsatText* notes,
                             UsatError* error);

/** Read up to `*n_frames` interleaved frames, and set it to how many there were: 0 at the end. */
UsatStatus sound_reader_read(SoundReader* reader, float* frames, uint32_t* n_frames,
                             UsatError* error);

void sound_reader_close(SoundReader* reader);

#endif
