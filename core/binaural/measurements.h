// SPDX-License-Identifier: ISC

/** HRIRs as a file holds them, and how they become an HRTF set. [not the audio thread] */

#ifndef USAT_CORE_BINAURAL_MEASUREMENTS_H
#define USAT_CORE_BINAURAL_MEASUREMENTS_H

#include "core/binaural/hrtf.h"
#include "core/format/direction.h"

enum {
  USAT_MEASURED_MAX_DIRECTIONS = 65536,
  USAT_MEASURED_MIN_RATE_HZ = 8000,
  USAT_MEASURED_MAX_RATE_HZ = 384000,
};

typedef struct {
  UsatVector position;       ///< Of the source, from the centre of the head
  float delays[USAT_N_EARS]; ///< In taps, before those of each ear
  float* taps[USAT_N_EARS];
} UsatMeasurement;

/** It borrows all that it points to. */
typedef struct {
  double sample_rate_hz;
  uint32_t n_taps;
  uint32_t n_measurements;
  UsatMeasurement* measurements;
} UsatMeasurements;

/**
 * Check the limits and make an HRTF set. It drops silent directions, thins out the rest if they are
 * too many, removes the time of flight, resamples, cuts to length, and sets the level at which a
 * source is, on average, as loud in both ears together as it was alone. `*hrtf` is NULL on failure.
 */
UsatStatus usat_hrtf_of_measurements(const UsatMeasurements* measured,
                                     const char name[USAT_HRTF_NAME_SIZE], const UsatHrtf** hrtf,
                                     UsatError* error);

#endif
