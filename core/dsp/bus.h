// SPDX-License-Identifier: ISC

/** The buffers that the stages of the chain pass audio in. A bus is an array of channels. */

#ifndef USAT_CORE_DSP_BUS_H
#define USAT_CORE_DSP_BUS_H

#include "core/base/number.h"

#include <stdalign.h>
#include <stdint.h>
#include <string.h>

enum {
  USAT_CHUNK_FRAMES = 64, ///< The most that a stage takes at once, so that buses stay in the cache
  USAT_MAX_LANES = 16,    ///< Of the widest vector. A bus has a multiple of this many channels
};

/**
 * Kernels work in whole vectors, so they may read and overwrite the frames and channels that lie
 * between the last one in use and the next multiple of USAT_MAX_LANES.
 */
typedef struct {
  alignas(64) float samples[USAT_CHUNK_FRAMES];
  float low_band[USAT_CHUNK_FRAMES]; ///< The part of `samples` below a crossover
  float padding[16];                 ///< An odd number of cache lines spreads a bus over all sets
} UsatChannel;

/** Beyond this size (200 dB over full scale) a sample is taken for garbage, and silenced. */
#define USAT_SAMPLE_LIMIT 1e10f

static inline void usat_silence_channels(UsatChannel* bus, uint32_t first, uint32_t end,
                                         uint32_t n_frames) {
  for (uint32_t i = first; i < end; ++i) {
    memset(bus[i].samples, 0, n_frames * sizeof(float));
  }
}

#endif
