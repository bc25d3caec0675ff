// SPDX-License-Identifier: ISC

/** The kernel that turns harmonics about z. Its vectors run along time. */

#ifndef USAT_CORE_DSP_SIMD_TURNING_H
#define USAT_CORE_DSP_SIMD_TURNING_H

#include "core/dsp/kernels.h"
#include "core/dsp/simd/vector.h"

enum { TURN_TILE_VECTORS = 4 };

INLINE void turn_vector(Lanes* cosine, Lanes* sine, Lanes by_cosine, Lanes by_sine) {
  const Lanes old_cosine = *cosine;
  *cosine = multiply_add(old_cosine, by_cosine, -(*sine * by_sine));
  *sine = multiply_add(old_cosine, by_sine, *sine * by_cosine);
}

/** Keep m times the angle in registers, for `n_vectors` of frames, through all of the pairs. */
INLINE void turn_tile(UsatChannel* bus, const UsatHarmonicPair* pairs, uint32_t n_pairs,
                      const float* cosines, const float* sines, size_t frame, size_t n_vectors) {
  Lanes m_cosines[TURN_TILE_VECTORS];
  Lanes m_sines[TURN_TILE_VECTORS];
  UNROLLED for (size_t i = 0; i < n_vectors; ++i) {
    m_cosines[i] = load(cosines + frame + i * USAT_LANES);
    m_sines[i] = load(sines + frame + i * USAT_LANES);
  }
  uint32_t m = 1;
  for (const UsatHarmonicPair* pair = pairs; pair != pairs + n_pairs; ++pair) {
    for (; m < pair->m; ++m) {
      UNROLLED for (size_t i = 0; i < n_vectors; ++i) {
        turn_vector(&m_cosines[i], &m_sines[i], load(cosines + frame + i * USAT_LANES),
                    load(sines + frame + i * USAT_LANES));
      }
    }
    float* const first = &bus[pair->cosine].samples[frame];
    float* const second = &bus[pair->sine].samples[frame];
    UNROLLED for (size_t i = 0; i < n_vectors; ++i) {
      Lanes cosine = load(first + i * USAT_LANES);
      Lanes sine = load(second + i * USAT_LANES);
      turn_vector(&cosine, &sine, m_cosines[i], m_sines[i]);
      store(first + i * USAT_LANES, cosine);
      store(second + i * USAT_LANES, sine);
    }
  }
}

static void turn_pairs(UsatChannel* bus, const UsatHarmonicPair* pairs, uint32_t n_pairs,
                       const float* cosines, const float* sines, uint32_t n_frames) {
  const size_t n_vectors = TURN_TILE_VECTORS;
  size_t frame = 0;
  for (; frame + (n_vectors - 1) * USAT_LANES < n_frames; frame += n_vectors * USAT_LANES) {
    turn_tile(bus, pairs, n_pairs, cosines, sines, frame, n_vectors);
  }
  for (; frame < n_frames; frame += USAT_LANES) {
    turn_tile(bus, pairs, n_pairs, cosines, sines, frame, 1);
  }
}

#endif
