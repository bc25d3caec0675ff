// SPDX-License-Identifier: ISC

#include "ui/model/meters.h"

#include "core/base/number.h"

#define FALL_DB_PER_S 24.0
#define HOLD_S 1.5

bool usat_meters_rise(UsatMeters* meters, const float* peaks, uint32_t n_peaks) {
  bool has_changed = false;
  for (uint32_t i = 0; i < n_peaks && i < USAT_MAX_CHANNELS; ++i) {
    UsatMeter* const meter = &meters->channels[i];
    const double height = usat_clamp(1 + usat_db_of_gain(peaks[i]) / USAT_METER_RANGE_DB, 0, 1);
    has_changed |= height > meter->height || (peaks[i] > 1.0f && !meter->has_clipped);
    meter->reported_height = height;
    meter->height = fmax(meter->height, height);
    meter->has_clipped |= peaks[i] > 1.0f;
    if (height >= meter->held_height) {
      meter->held_height = height;
      meter->held_s = 0;
    }
  }
  return has_changed;
}

bool usat_meters_fall(UsatMeters* meters, double elapsed_s) {
  bool has_changed = false;
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    UsatMeter* const meter = &meters->channels[i];
    has_changed |= meter->held_height > meter->reported_height;
    meter->height = fmax(meter->reported_height,
                         meter->height - elapsed_s * FALL_DB_PER_S / USAT_METER_RANGE_DB);
    meter->held_s += elapsed_s;
    if (meter->held_s > HOLD_S) {
      meter->held_height = meter->height;
    }
  }
  return has_changed;
}
