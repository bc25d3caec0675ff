// SPDX-License-Identifier: ISC

#include "core/dsp/scene/rotator.h"

void usat_rotator_mirror(const UsatRotator* rotator, const UsatRotation* rotation, UsatChannel* bus,
                         uint32_t n_frames) {
  const uint32_t n_harmonics = (rotator->order + 1) * (rotator->order + 1);
  for (unsigned axis = 0; axis < USAT_N_AXES; ++axis) {
    const float* restrict const signs = rotation->signs[axis];
    for (uint32_t acn = 0; rotation->is_mirrored[axis] && acn < n_harmonics; ++acn) {
      float* restrict const samples = usat_harmonic_samples(rotator, bus, acn);
      const uint32_t n_inverted = rotator->odd_axes[acn] >> axis & 1U ? n_frames : 0;
      for (uint32_t frame = 0; frame < n_inverted; ++frame) {
        samples[frame] *= signs[frame];
      }
    }
  }
}
