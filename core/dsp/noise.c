// SPDX-License-Identifier: ISC

#include "core/dsp/noise.h"

#include "core/base/number.h"

#include <math.h>

#define LOWEST_CORNER_HZ 20.0

void usat_noise_init(UsatNoise* noise, double sample_rate_hz) {
  *noise = (UsatNoise){.seed = 0x9E3779B97F4A7C15U};
  double corner_hz = LOWEST_CORNER_HZ;
  for (unsigned band = 0; band < USAT_NOISE_BANDS; ++band) {
    const double pole = exp(-2.0 * USAT_PI * corner_hz / sample_rate_hz);
    noise->poles[band] = (float)pole;
    // Uniform noise has a power of 1/3, which the pole divides by 1 - pole^2.
    noise->input_gains[band] = (float)sqrt(3.0 * (1.0 - pole * pole) / USAT_NOISE_BANDS);
    corner_hz *= 4.0;
  }
}

/** Uniform from -1 to 1, from the top bits of Marsaglia's xorshift generator. */
static float next_white(UsatNoise* noise) {
  noise->seed ^= noise->seed << 13U;
  noise->seed ^= noise->seed >> 7U;
  noise->seed ^= noise->seed << 17U;
  return (float)(uint32_t)(noise->seed >> 40U) * 0x1p-23f - 1.0f;
}

static float next_pink(UsatNoise* noise) {
  float sum = 0.0f;
  for (unsigned band = 0; band < USAT_NOISE_BANDS; ++band) {
    noise->states[band] =
        noise->poles[band] * noise->states[band] + noise->input_gains[band] * next_white(noise);
    sum += noise->states[band];
  }
  return sum;
}

void usat_noise_run(UsatNoise* noise, float* restrict samples, uint32_t n_frames) {
  for (uint32_t frame = 0; frame < n_frames; ++frame) {
    samples[frame] = (float)usat_clamp(next_pink(noise), -USAT_NOISE_CREST, USAT_NOISE_CREST);
  }
}
