// SPDX-License-Identifier: ISC

/** The rotator's kernel. Its vectors run along time, and each degree stays in registers. */

#ifndef USAT_CORE_DSP_KERNELS_ROTATING_H
#define USAT_CORE_DSP_KERNELS_ROTATING_H

#include "core/dsp/kernels/kernels.h"
#include "core/dsp/kernels/vector.h"

/** By m: the harmonics of one degree, or m times an angle. The first sine is unused. */
typedef struct {
  Lanes cosines[USAT_ROTATOR_MAX_ORDER + 1];
  Lanes sines[USAT_ROTATOR_MAX_ORDER + 1];
} Pairs;

INLINE void rotate_pair(Lanes* cosine, Lanes* sine, Lanes by_cosine, Lanes by_sine) {
  const Lanes old_cosine = *cosine;
  *cosine = multiply_add(old_cosine, by_cosine, -(*sine * by_sine));
  *sine = multiply_add(old_cosine, by_sine, *sine * by_cosine);
}

/**
 * A harmonic that is odd in z takes from those odd in y, the sines, and otherwise from the cosines.
 * Of these, a sine takes from those odd in z, which is every other m, and a cosine from the rest.
 */
INLINE Lanes exchanged(const UsatRotator* rotator, const Pairs* from, size_t degree, size_t m,
                       bool is_sine) {
  const size_t centre = degree * degree + degree;
  const float* const gains = rotator->exchange[is_sine ? centre - m : centre + m];
  const bool takes_sines = (degree + m) % 2;
  size_t first = (degree + is_sine) % 2;
  first = takes_sines && !first ? 2 : first;
  Lanes sum = splat(0.0f);
  UNROLLED for (size_t k = first; k <= degree; k += 2) {
    sum = takes_sines ? multiply_add(splat(gains[degree - k]), from->sines[k], sum)
                      : multiply_add(splat(gains[degree + k]), from->cosines[k], sum);
  }
  return sum;
}

INLINE_FOR_SPEED void rotate_degree(const UsatRotator* rotator, const Pairs* by, bool exchanges,
                                    char* origin, size_t degree) {
  if (degree > rotator->order) {
    return;
  }
  const uint32_t* const centre = &rotator->offsets[degree * degree + degree];
  Pairs harmonics;
  harmonics.cosines[0] = load((float*)(origin + *centre));
  UNROLLED for (size_t m = 1; m <= degree; ++m) {
    harmonics.cosines[m] = load((float*)(origin + *(centre + m)));
    harmonics.sines[m] = load((float*)(origin + *(centre - m)));
  }
  if (exchanges) {
    store((float*)(origin + *centre), exchanged(rotator, &harmonics, degree, 0, false));
  }
  UNROLLED for (size_t m = 1; m <= degree; ++m) {
    Lanes cosine =
        exchanges ? exchanged(rotator, &harmonics, degree, m, false) : harmonics.cosines[m];
    Lanes sine = exchanges ? exchanged(rotator, &harmonics, degree, m, true) : harmonics.sines[m];
    rotate_pair(&cosine, &sine, by->cosines[m], by->sines[m]);
    store((float*)(origin + *(centre + m)), cosine);
    store((float*)(origin + *(centre - m)), sine);
  }
}

_Static_assert(USAT_ROTATOR_MAX_ORDER == 10, "rotate_frames() lists the degrees");

INLINE void rotate_frames(const UsatRotator* rotator, const UsatChunkAngles* angles, bool exchanges,
                          UsatChannel* bus, size_t n_frames) {
  Pairs by;
  for (size_t frame = 0; frame < n_frames; frame += USAT_LANES) {
    const Lanes step_cosine = load(angles->cosines + frame);
    const Lanes step_sine = load(angles->sines + frame);
    Lanes cosine = step_cosine;
    Lanes sine = step_sine;
    UNROLLED for (size_t m = 1; m <= USAT_ROTATOR_MAX_ORDER; ++m) {
      by.cosines[m] = cosine;
      by.sines[m] = sine;
      rotate_pair(&cosine, &sine, step_cosine, step_sine);
    }
    // Written out, since only a degree that is constant from the start stays in registers.
    char* const origin = (char*)&bus->samples[frame];
    rotate_degree(rotator, &by, exchanges, origin, 1);
    rotate_degree(rotator, &by, exchanges, origin, 2);
    rotate_degree(rotator, &by, exchanges, origin, 3);
    rotate_degree(rotator, &by, exchanges, origin, 4);
    rotate_degree(rotator, &by, exchanges, origin, 5);
    rotate_degree(rotator, &by, exchanges, origin, 6);
    rotate_degree(rotator, &by, exchanges, origin, 7);
    rotate_degree(rotator, &by, exchanges, origin, 8);
    rotate_degree(rotator, &by, exchanges, origin, 9);
    rotate_degree(rotator, &by, exchanges, origin, 10);
  }
}

static void rotate(const UsatRotator* rotator, const UsatChunkAngles* angles, bool exchanges,
                   UsatChannel* bus, uint32_t n_frames) {
  if (exchanges) {
    rotate_frames(rotator, angles, true, bus, n_frames);
  } else {
    rotate_frames(rotator, angles, false, bus, n_frames);
  }
}

#endif
