// SPDX-License-Identifier: ISC

/** Which kind of sound file to write, and with what samples. */

#ifndef USAT_CLI_CONTAINER_H
#define USAT_CLI_CONTAINER_H

#include "cli/sound_in.h"
#include "core/format/format.h"

typedef struct {
  SF_INFO info;
  uint32_t n_bits; ///< Of an integer sample; 0 for floating point
  uint32_t mask;   ///< The WAVE channel mask; 0 says that the channels feed no standard speakers
  bool is_fuma;    ///< To be marked as B-format
  bool may_shrink; ///< It starts as RF64, and becomes plain WAVE if it ends under 4 GB
} Container;

/**
 * Choose by the extension of `path`. The samples are as `bits` says or, if that is NULL, as near to
 * the source's as the container allows.
 */
UsatStatus container_choose(Container* container, const char* path, const char* bits,
                            const SoundIn* source, const UsatFormat* format, uint32_t mask,
                            UsatText* notes, UsatError* error);

#endif
