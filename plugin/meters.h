// SPDX-License-Identifier: ISC

/** Peak levels on their way from the audio thread to one reader, which may be the same thread. */

#ifndef USAT_PLUGIN_METERS_H
#define USAT_PLUGIN_METERS_H

#include "core/model/settings.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  float peaks[USAT_N_SIDES][USAT_MAX_CHANNELS]; ///< Since the last reading
} UsatMeterReading;

/** Starts as {0}. All is relaxed: a peak that misses one reading is in the next. */
typedef struct {
  _Atomic float peaks[USAT_N_SIDES][USAT_MAX_CHANNELS];
  atomic_bool has_news;
} UsatPeakStore;

/** Raise a side's stored peaks to these. [audio] */
USAT_REALTIME void usat_peak_store_raise(UsatPeakStore* store, UsatSide side, const float* peaks,
                                         uint32_t n_channels);

/** Move the peaks to `reading`. False, with `reading` as it was, if none have been raised. */
USAT_REALTIME bool usat_peak_store_take(UsatPeakStore* store, UsatMeterReading* reading);

#endif
