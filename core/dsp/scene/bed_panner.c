// SPDX-License-Identifier: ISC

#include "core/dsp/scene/bed_panner.h"

#include <string.h>

UsatStatus usat_bed_panner_prepare(UsatBedPanner* panner, uint32_t n_inputs, uint32_t n_bands,
                                   uint32_t n_outputs, UsatError* error) {
  panner->n_inputs = n_inputs;
  if (usat_matrix_init(&panner->from, n_bands * n_inputs, n_outputs, error) ||
      usat_matrix_init(&panner->to, n_bands * n_inputs, n_outputs, error)) {
    return USAT_ERROR_MEMORY;
  }
  // This also brings the pages in, so that the audio thread does not have to.
  static const float unrotated[] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  panner->law.pan(panner->law.context, unrotated, &panner->from);
  panner->law.pan(panner->law.context, unrotated, &panner->to);
  return USAT_OK;
}

void usat_bed_panner_clear(UsatBedPanner* panner) {
  if (panner->law.release) {
    panner->law.release(panner->law.context);
  }
  usat_matrix_clear(&panner->from);
  usat_matrix_clear(&panner->to);
  *panner = (UsatBedPanner){0};
}

void usat_bed_panner_set_target(UsatBedPanner* panner, const UsatRotation* rotation, bool is_new) {
  if (!panner->law.pan || (panner->has_target && !is_new)) {
    return;
  }
  float* const from = panner->from.values;
  const float* const to = panner->to.values;
  const size_t n_gains = usat_matrix_size(&panner->to);
  for (size_t i = 0; i < n_gains; ++i) {
    from[i] = usat_ramp_value(from[i], to[i], rotation->remaining_at_restart);
  }
  panner->law.pan(panner->law.context, rotation->matrix, &panner->to);
  if (!panner->has_target) {
    memcpy(from, to, n_gains * sizeof *from);
  }
  panner->has_target = true;
}

void usat_bed_panner_add(const UsatBedPanner* panner, const UsatKernels* kernels,
                         const UsatRotation* rotation, const UsatChannel* sources,
                         UsatChannel* targets, uint32_t n_frames) {
  for (uint32_t row = 0; row < panner->to.n_rows; ++row) {
    const UsatChannel* const source = &sources[row % panner->n_inputs];
    const float* const signal = row < panner->n_inputs ? source->samples : source->low_band;
    const float* const to = usat_matrix_row(&panner->to, row);
    const float* const from = rotation->is_settled ? to : usat_matrix_row(&panner->from, row);
    for (uint32_t i = 0; i < panner->to.n_columns; ++i) {
      if (from[i] != 0.0f || to[i] != 0.0f) {
        kernels->add_ramped(&targets[i], 1, signal, &to[i], &from[i], rotation->remainders,
                            n_frames);
      }
    }
  }
}
