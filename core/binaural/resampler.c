// SPDX-License-Identifier: ISC

#include "core/binaural/resampler.h"

#include "core/base/matrix.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/** The zeros on each side of a sinc. Both leave 18 kHz within 0.1 dB. */
enum { RESAMPLING_REACH = 20, DELAY_REACH = 10 };

/** A sum is kept in this many parts, so that the compiler may use vectors. */
enum { N_PARTS = 8 };

static double window(double x, double reach) {
  const double arch = 1.0 - x * x / (reach * reach);
  return arch > 0.0 ? arch * arch * arch : 0.0;
}

static void weigh(UsatResampler* resampler, uint32_t target, uint32_t n_sources, double ratio) {
  const double centre = target / ratio;
  const double bandwidth = fmin(ratio, 1.0);
  const double first = ceil(centre - RESAMPLING_REACH / bandwidth);
  resampler->firsts[target] = (uint32_t)fmin(fmax(first, 0.0), n_sources - resampler->width);
  for (uint32_t i = 0; i < resampler->width; ++i) {
    const double x = (resampler->firsts[target] + i - centre) * bandwidth;
    const double sinc = x == 0.0 ? 1.0 : sin(USAT_PI * x) / (USAT_PI * x);
    resampler->weights[target * resampler->width + i] =
        (float)(sinc * window(x, RESAMPLING_REACH) * bandwidth / ratio);
  }
}

UsatStatus usat_resampler_init(UsatResampler* resampler, uint32_t n_sources, uint32_t n_targets,
                               double ratio, UsatError* error) {
  *resampler = (UsatResampler){.n_targets = n_targets};
  if (ratio == 1.0) {
    return USAT_OK;
  }
  const double width = N_PARTS * ceil(2 * RESAMPLING_REACH / fmin(ratio, 1.0) / N_PARTS);
  resampler->width = (uint32_t)fmin(width, n_sources);
  resampler->firsts = malloc(n_targets * sizeof(uint32_t));
  resampler->weights = malloc(sizeof(float) * n_targets * resampler->width);
  if (!resampler->firsts || !resampler->weights) {
    usat_resampler_clear(resampler);
    return USAT_FAIL_MEMORY(error);
  }
  for (uint32_t target = 0; target < n_targets; ++target) {
    weigh(resampler, target, n_sources, ratio);
  }
  return USAT_OK;
}

void usat_resampler_clear(UsatResampler* resampler) {
  free(resampler->firsts);
  free(resampler->weights);
  *resampler = (UsatResampler){0};
}

void usat_resample(const UsatResampler* resampler, const float* sources, float* targets) {
  if (!resampler->width) {
    memcpy(targets, sources, resampler->n_targets * sizeof(float));
    return;
  }
  const float* weights = resampler->weights;
  for (uint32_t target = 0; target < resampler->n_targets; ++target) {
    const float* taps = sources + resampler->firsts[target];
    float sums[N_PARTS] = {0};
    for (uint32_t i = 0; i < resampler->width; i += N_PARTS, taps += N_PARTS, weights += N_PARTS) {
      for (uint32_t part = 0; part < N_PARTS; ++part) {
        sums[part] += taps[part] * weights[part];
      }
    }
    targets[target] =
        ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
  }
}

void usat_add_delayed(float* targets, uint32_t n_targets, const float* sources, uint32_t n_sources,
                      float gain, float delay) {
  const int whole = (int)floorf(delay);
  const double fraction = (double)delay - whole;
  const double sine = sin(USAT_PI * fraction);
  for (int offset = 1 - DELAY_REACH; offset <= DELAY_REACH; ++offset) {
    const double x = offset - fraction;
    const double sinc = x == 0.0 ? 1.0 : (offset % 2 ? sine : -sine) / (USAT_PI * x);
    const int lag = whole + offset;
    const int first = lag > 0 ? lag : 0;
    const int end = lag + (int)n_sources < (int)n_targets ? lag + (int)n_sources : (int)n_targets;
    if (first < end) {
      usat_add_scaled(targets + first, sources + (first - lag),
                      (float)(gain * sinc * window(x, DELAY_REACH)), (size_t)(end - first));
    }
  }
}
