// SPDX-License-Identifier: ISC

#include "core/binaural/fit/mixing.h"

#include "core/base/cpu.h"

#include <string.h>

static void mix_spectra(const UsatSpectrumMix* mix) {
#ifdef __x86_64__
  const UsatSimdLevel level = usat_simd_level();
  if (level >= USAT_SIMD_AVX2) {
    (level == USAT_SIMD_AVX2 ? usat_mix_spectra_avx2 : usat_mix_spectra_avx512)(mix);
    return;
  }
#endif
  usat_mix_spectra_baseline(mix);
}

/** From mid and side to left and right. It is its own transpose. */
static void add_and_subtract(UsatFitBatch* batch) {
  for (uint32_t i = 0; i < batch->n_targets; ++i) {
    for (uint32_t j = 0; j < USAT_SPECTRUM_SIZE; ++j) {
      const float side = batch->ears[USAT_SIDE][i][j];
      batch->ears[USAT_RIGHT_EAR][i][j] = batch->ears[USAT_MID][i][j] - side;
      batch->ears[USAT_LEFT_EAR][i][j] += side;
    }
  }
}

void usat_batch_decode(UsatFitBatch* batch, const UsatFitProblem* problem,
                       const UsatMatrix* spectra, uint32_t first) {
  const uint32_t n_left = problem->n_targets - first;
  batch->first = first;
  batch->n_targets = n_left < USAT_BATCH_TARGETS ? n_left : USAT_BATCH_TARGETS;
  memset(batch->ears, 0, sizeof batch->ears);
  for (uint32_t part = 0; part < USAT_N_PARTS; ++part) {
    const uint32_t row = problem->first_rows[part];
    mix_spectra(&(UsatSpectrumMix){.sources = usat_matrix_row(spectra, row),
                                   .n_sources = problem->first_rows[part + 1] - row,
                                   .sums = (float*)batch->ears[part],
                                   .n_sums = batch->n_targets,
                                   .gains = usat_matrix_row(&problem->basis, row) + first,
                                   .source_stride = problem->basis.n_columns,
                                   .sum_stride = 1});
  }
  add_and_subtract(batch);
}

void usat_batch_add_gradient(UsatFitBatch* batch, const UsatFitProblem* problem,
                             UsatMatrix* gradient) {
  add_and_subtract(batch);
  for (uint32_t part = 0; part < USAT_N_PARTS; ++part) {
    const uint32_t row = problem->first_rows[part];
    mix_spectra(&(UsatSpectrumMix){.sources = (float*)batch->ears[part],
                                   .n_sources = batch->n_targets,
                                   .sums = usat_matrix_row(gradient, row),
                                   .n_sums = problem->first_rows[part + 1] - row,
                                   .gains = usat_matrix_row(&problem->basis, row) + batch->first,
                                   .source_stride = 1,
                                   .sum_stride = problem->basis.n_columns});
  }
}
