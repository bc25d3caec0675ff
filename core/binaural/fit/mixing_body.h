// SPDX-License-Identifier: ISC

/** The kernel of mixing.h. The including file defines USAT_LANES. */

#ifndef USAT_CORE_BINAURAL_FIT_MIXING_BODY_H
#define USAT_CORE_BINAURAL_FIT_MIXING_BODY_H

#include "core/base/lanes.h"
#include "core/binaural/fit/mixing.h"

enum { TILE_SUMS = 4, TILE_VECTORS = 2 };

INLINE void mix_tile(const UsatSpectrumMix* mix, size_t first_sum, size_t n_sums, size_t start) {
  Lanes tile[TILE_SUMS][TILE_VECTORS] = {{{0}}};
  for (size_t source = 0; source < mix->n_sources; ++source) {
    const float* const values = mix->sources + source * USAT_SPECTRUM_SIZE + start;
    UNROLLED for (size_t i = 0; i < n_sums; ++i) {
      const float gain =
          mix->gains[source * mix->source_stride + (first_sum + i) * mix->sum_stride];
      UNROLLED for (size_t v = 0; v < TILE_VECTORS; ++v) {
        tile[i][v] += gain * load(values + v * USAT_LANES);
      }
    }
  }
  UNROLLED for (size_t i = 0; i < n_sums; ++i) {
    float* const sum = mix->sums + (first_sum + i) * USAT_SPECTRUM_SIZE + start;
    UNROLLED for (size_t v = 0; v < TILE_VECTORS; ++v) {
      store(sum + v * USAT_LANES, load(sum + v * USAT_LANES) + tile[i][v]);
    }
  }
}

INLINE void mix_spectra(const UsatSpectrumMix* mix) {
  for (size_t start = 0; start < USAT_SPECTRUM_SIZE; start += TILE_VECTORS * USAT_LANES) {
    size_t sum = 0;
    for (; sum + TILE_SUMS <= mix->n_sums; sum += TILE_SUMS) {
      mix_tile(mix, sum, TILE_SUMS, start);
    }
    if (sum + 2 <= mix->n_sums) {
      mix_tile(mix, sum, 2, start);
      sum += 2;
    }
    if (sum < mix->n_sums) {
      mix_tile(mix, sum, 1, start);
    }
  }
}

#endif
