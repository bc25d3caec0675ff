// SPDX-License-Identifier: ISC

/** The products of a problem's basis with spectra, where a fit spends its time. */

#ifndef USAT_CORE_BINAURAL_FIT_MIXING_H
#define USAT_CORE_BINAURAL_FIT_MIXING_H

#include "core/binaural/fit/problem.h"

/** As many targets as are worked on at once, so that their spectra stay in the cache. */
enum { USAT_BATCH_TARGETS = 32 };

typedef struct {
  uint32_t first; ///< Target
  uint32_t n_targets;
  float ears[USAT_N_EARS][USAT_BATCH_TARGETS][USAT_SPECTRUM_SIZE];
} UsatFitBatch;

/** What the ears hear through `spectra`, for as many targets from `first` on as a batch holds. */
void usat_batch_decode(UsatFitBatch* batch, const UsatFitProblem* problem,
                       const UsatMatrix* spectra, uint32_t first);

/** The transpose: add the batch's gradient at the ears, which is overwritten, to `gradient`. */
void usat_batch_add_gradient(UsatFitBatch* batch, const UsatFitProblem* problem,
                             UsatMatrix* gradient);

/** Spectra that lie one after another, each to be added to others at a gain. */
typedef struct {
  const float* sources;
  uint32_t n_sources;
  float* sums;
  uint32_t n_sums;
  const float* gains;
  size_t source_stride; ///< In `gains`
  size_t sum_stride;
} UsatSpectrumMix;

void usat_mix_spectra_baseline(const UsatSpectrumMix* mix);
void usat_mix_spectra_avx2(const UsatSpectrumMix* mix);
void usat_mix_spectra_avx512(const UsatSpectrumMix* mix);

#endif
