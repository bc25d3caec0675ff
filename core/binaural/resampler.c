// SPDX-License-Identifier: ISC

#include "core/binaural/resampler.h"

#define USAT_LANES 4

#include "core/base/lanes.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/** The zeros on each side of a sinc. Both leave 18 kHz within 0.1 dB. */
enum { RESAMPLING_REACH = 20, DELAY_REACH = 10 };

enum {
  N_DELAY_WEIGHTS = 2 * DELAY_REACH,
  TWO_VECTORS = 2 * USAT_LANES,
  FOUR_VECTORS = 4 * USAT_LANES
};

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
  const double width = TWO_VECTORS * ceil(2 * RESAMPLING_REACH / fmin(ratio, 1.0) / TWO_VECTORS);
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
    Lanes even = {0};
    Lanes odd = {0};
    for (size_t i = 0; i < resampler->width; i += TWO_VECTORS, weights += TWO_VECTORS) {
      even += load(taps + i) * load(weights);
      odd += load(taps + i + USAT_LANES) * load(weights + USAT_LANES);
    }
    even += odd;
    targets[target] = (even[0] + even[2]) + (even[1] + even[3]);
  }
}

/** Add FOUR_VECTORS of targets, where `sources` are those that the last weight takes. */
static void add_run(float* targets, const float* sources, const float* weights) {
  Lanes sums[4] = {{0}};
  for (size_t i = 0; i < N_DELAY_WEIGHTS; ++i) {
    UNROLLED for (size_t v = 0; v < 4; ++v) {
      sums[v] += weights[N_DELAY_WEIGHTS - 1 - i] * load(sources + i + v * USAT_LANES);
    }
  }
  UNROLLED for (size_t v = 0; v < 4; ++v) {
    store(targets + v * USAT_LANES, load(targets + v * USAT_LANES) + sums[v]);
  }
}

void usat_add_delayed(float* targets, uint32_t n_targets, const float* sources, uint32_t n_sources,
                      float gain, float delay) {
  const int whole = (int)floorf(delay);
  const double fraction = (double)delay - whole;
  const double sine = sin(USAT_PI * fraction);
  float weights[N_DELAY_WEIGHTS];
  for (int offset = 1 - DELAY_REACH; offset <= DELAY_REACH; ++offset) {
    const double x = offset - fraction;
    const double sinc = x == 0.0 ? 1.0 : (offset % 2 ? sine : -sine) / (USAT_PI * x);
    weights[offset + DELAY_REACH - 1] = (float)(gain * sinc * window(x, DELAY_REACH));
  }
  for (int start = 0; start < (int)n_targets; start += FOUR_VECTORS) {
    float padded[FOUR_VECTORS + N_DELAY_WEIGHTS - 1];
    const int first = start - whole - DELAY_REACH;
    const int end = first + (int)USAT_COUNT(padded);
    const bool is_within = first >= 0 && end <= (int)n_sources;
    for (int i = first; !is_within && i < end; ++i) {
      padded[i - first] = i >= 0 && i < (int)n_sources ? sources[i] : 0.0f;
    }
    add_run(targets + start, is_within ? sources + first : padded, weights);
  }
}
