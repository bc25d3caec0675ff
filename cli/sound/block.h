// SPDX-License-Identifier: ISC

/** A stretch of audio, with each channel by itself as the chain takes it. */

#ifndef USAT_CLI_SOUND_BLOCK_H
#define USAT_CLI_SOUND_BLOCK_H

#include "core/base/attributes.h"

#include <stdint.h>

/** The channels lie a little more than a block apart, so that they do not share cache sets. */
enum { BLOCK_FRAMES = 1024, BLOCK_STRIDE = BLOCK_FRAMES + 16 };

/** Too large for the stack. */
typedef struct {
  float samples[USAT_MAX_CHANNELS][BLOCK_STRIDE];
} SampleBlock;

/** The same as files hold it: frame after frame. */
typedef union {
  float floats[BLOCK_FRAMES * USAT_MAX_CHANNELS];
  int integers[BLOCK_FRAMES * USAT_MAX_CHANNELS];
} Frames;

#endif
