// SPDX-License-Identifier: ISC

/** From a channel of floats to the samples of a file. */

#ifndef USAT_CLI_SOUND_OUT_SAMPLES_H
#define USAT_CLI_SOUND_OUT_SAMPLES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** The samples beyond full scale so far. Starts as {0}. */
typedef struct {
  uint64_t count;
  float peak;
} Overs;

void overs_count(Overs* overs, const float* samples, size_t n_samples);

typedef struct {
  uint32_t n_bits;
  bool dithers;
  uint64_t noise; ///< Any start will do; the same one gives the same file
} Quantiser;

/**
 * Round and clip to `n_bits`, at the top of every `stride`-th integer. The dither is triangular, of
 * one step each way. Samples that all fit as they are get none, so that silence stays silent and a
 * channel that is only routed keeps every bit.
 */
void quantise(Quantiser* quantiser, const float* samples, size_t n_samples, int* integers,
              size_t stride);

#endif
