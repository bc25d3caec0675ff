// SPDX-License-Identifier: ISC

/** Plain measures of responses, and a made-up HRTF set whose answers are known. */

#ifndef USAT_TESTS_BINAURAL_LISTENING_H
#define USAT_TESTS_BINAURAL_LISTENING_H

#include "core/binaural/measurements.h"
#include "tests/support/check.h"

#include <complex.h>

typedef struct {
  float ears[USAT_N_EARS][USAT_HRIR_N_TAPS];
} Pair;

Pair pair_from(const UsatHrtf* head, double azimuth_deg, double elevation_deg);

double complex response_at(const float* taps, uint32_t n_taps, double rate_hz, double frequency_hz);

/** Of one ear of a pair. */
double level_db(const float* taps, double frequency_hz);

/** By how much the left ear leads, from the phases at 500 Hz. */
double itd_us(const Pair* pair);

/** In a made-up HRTF set, each ear hears a plain delay and gain that follow the direction's y. */
#define MADE_UP_ITD_US 600.0
#define MADE_UP_ILD_DB 12.0

/** Measurements of it, with `left_gain` on the left ear. Release them with free_measurements(). */
UsatMeasurements made_up_measurements(const UsatVector* directions, uint32_t n_directions,
                                      double rate_hz, double left_gain);

void free_measurements(UsatMeasurements* measured);

/** Takes the measurements over. */
const UsatHrtf* hrtf_of(UsatMeasurements measured);

#endif
