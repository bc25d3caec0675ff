// SPDX-License-Identifier: ISC

/**
 * What we read of a sound file's header ourselves: all that it declares and libsndfile does not
 * pass on, and where its audio lies if libsndfile cannot tell.
 */

#ifndef USAT_CLI_SOUND_HEADER_HEADER_H
#define USAT_CLI_SOUND_HEADER_HEADER_H

#include "cli/sound/declaration.h"
#include "cli/sound/header/source.h"
#include "cli/sound/tags.h"

/** Chunks after this many are ignored, and so is any that is larger than this. */
enum { MAX_CHUNKS = 4096, MAX_CHUNK_BYTES = 16 * 1024 * 1024 };

/** The file as libsndfile is to see it: `stand_in`, then `n_bytes` of the source from `start`. */
typedef struct {
  UsatText stand_in;
  int64_t start;
  int64_t n_bytes; ///< -1 for all the rest
  SF_INFO raw;     ///< Describes bare samples. Its format is 0 if libsndfile is to find that
} Extent;

typedef struct {
  Declaration declaration;
  Tags tags;
  Extent extent;
  bool is_truncated;   ///< The audio is shorter than the header says
  const char* remark;  ///< NULL, or a note on the declaration, to follow the file's name
  const char* foreign; ///< NULL, or the name of a kind of file that libsndfile does not read
} Header;

/** A file of no known kind declares nothing. Clear `header` afterwards, whatever the result. */
UsatStatus header_read(Source* source, Header* header, UsatError* error);

void header_clear(Header* header);

#endif
