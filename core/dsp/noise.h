// SPDX-License-Identifier: ISC

/** Pink noise from 20 Hz up, with an RMS of one at any sample rate. */

#ifndef USAT_CORE_DSP_NOISE_H
#define USAT_CORE_DSP_NOISE_H

#include "core/base/attributes.h"

#include <stdint.h>

/** The highest peak: 12 dB over the RMS. */
#define USAT_NOISE_CREST 3.98

enum { USAT_NOISE_BANDS = 6 };

/** Independent white noises of equal power, low-passed at corners two octaves apart. */
typedef struct {
  uint64_t seed;
  float poles[USAT_NOISE_BANDS];
  float input_gains[USAT_NOISE_BANDS];
  float states[USAT_NOISE_BANDS];
} UsatNoise;

/** Every noise made for one rate gives the same samples. */
USAT_REALTIME void usat_noise_init(UsatNoise* noise, double sample_rate_hz);

USAT_REALTIME void usat_noise_run(UsatNoise* noise, float* samples, uint32_t n_frames);

#endif
