// SPDX-License-Identifier: ISC

#include "cli/sound/out/samples.h"

#include "core/base/number.h"

void overs_count(Overs* overs, const float* samples, size_t n_samples) {
  uint32_t count = 0;
  for (size_t i = 0; i < n_samples; ++i) {
    count += fabsf(samples[i]) > 1.0f;
  }
  for (size_t i = 0; count && i < n_samples; ++i) {
    overs->peak = fmaxf(overs->peak, fabsf(samples[i]));
  }
  overs->count += count;
}

static bool are_whole_steps(const float* samples, size_t n_samples, double full_scale) {
  for (size_t i = 0; i < n_samples; ++i) {
    const double steps = usat_clamp(samples[i] * full_scale, -full_scale, full_scale - 1);
    if (steps != (double)(int)steps) {
      return false;
    }
  }
  return true;
}

/** The difference of two even draws, from the top bits of Knuth's MMIX generator. */
static double next_triangular(uint64_t* noise) {
  *noise = *noise * 6364136223846793005U + 1442695040888963407U;
  return ((int)(*noise >> 48U) - (int)(*noise >> 32U & 0xFFFFU)) / 65536.0;
}

// libsndfile's own conversion either wraps or rounds down.
void quantise(Quantiser* quantiser, const float* samples, size_t n_samples, int* integers,
              size_t stride) {
  const double full_scale = ldexp(1.0, (int)quantiser->n_bits - 1);
  const int step = 1 << (32 - quantiser->n_bits);
  const bool dithers = quantiser->dithers && !are_whole_steps(samples, n_samples, full_scale);
  uint64_t noise = quantiser->noise;
  for (size_t i = 0; i < n_samples; ++i) {
    const double steps = samples[i] * full_scale + (dithers ? next_triangular(&noise) : 0.0);
    integers[i * stride] = (int)lrint(usat_clamp(steps, -full_scale, full_scale - 1)) * step;
  }
  quantiser->noise = noise;
}
