// SPDX-License-Identifier: ISC

/** Which kind of sound file to write, and with what samples. */

#ifndef USAT_CLI_SOUND_OUT_CONTAINER_H
#define USAT_CLI_SOUND_OUT_CONTAINER_H

#include "cli/sound/chunk.h"
#include "core/format/format.h"

#include <sndfile.h>

typedef struct {
  SF_INFO info;            ///< Its frames are those expected, or SF_COUNT_MAX if that is not known
  const ChunkStyle* style; ///< NULL for FLAC
  uint32_t n_bits;         ///< Of an integer sample; 0 for floating point
  bool is_b_format;        ///< An .amb file, which says by itself that it holds FuMa
  bool may_shrink;         ///< It starts as RF64, and becomes plain WAVE if it ends under 4 GB
} Container;

/**
 * Choose by the extension of `path`, for audio of the rate and length of `source`. The samples are
 * as `bits` says or, if that is NULL, as near to the source's as the container allows.
 */
UsatStatus container_choose(Container* container, const char* path, const char* bits,
                            const SF_INFO* source, const UsatFormat* format, UsatText* notes,
                            UsatError* error);

/** libsndfile's major format. */
static inline int container_type(const Container* container) {
  return container->info.format & SF_FORMAT_TYPEMASK;
}

#endif
