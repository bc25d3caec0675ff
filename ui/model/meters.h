// SPDX-License-Identifier: ISC

/** The ballistics of the meters. */

#ifndef USAT_UI_MODEL_METERS_H
#define USAT_UI_MODEL_METERS_H

#include "core/base/attributes.h"

#include <stdbool.h>
#include <stdint.h>

/** The meters show this range below full scale. */
#define USAT_METER_RANGE_DB 60.0

/** Heights run from 0, for silence, to 1 at full scale. */
typedef struct {
  double reported_height; ///< It stands until the next report, which comes only if it differs
  double height;
  double held_height; ///< The highest of late
  double held_s;      ///< For how long it has stood
  bool has_clipped;   ///< Stays set until the user clears it
} UsatMeter;

/** Starts as {0}. */
typedef struct {
  UsatMeter channels[USAT_MAX_CHANNELS];
} UsatMeters;

/** Take each channel's peak since the last report. Returns whether any meter has changed. */
bool usat_meters_rise(UsatMeters* meters, const float* peaks, uint32_t n_peaks);

/** Returns whether any meter has changed. */
bool usat_meters_fall(UsatMeters* meters, double elapsed_s);

#endif
