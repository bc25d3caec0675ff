// SPDX-License-Identifier: ISC

#include "plugin/meters.h"

void usat_peak_store_raise(UsatPeakStore* store, UsatSide side, const float* peaks,
                           uint32_t n_channels) {
  for (uint32_t i = 0; i < n_channels; ++i) {
    // The reader only ever lowers it to 0, so nothing higher can be overwritten.
    if (peaks[i] > atomic_load_explicit(&store->peaks[side][i], memory_order_relaxed)) {
      atomic_store_explicit(&store->peaks[side][i], peaks[i], memory_order_relaxed);
    }
  }
  atomic_store_explicit(&store->has_news, true, memory_order_relaxed);
}

bool usat_peak_store_take(UsatPeakStore* store, UsatMeterReading* reading) {
  if (!atomic_exchange_explicit(&store->has_news, false, memory_order_relaxed)) {
    return false;
  }
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
      _Atomic float* const peak = &store->peaks[side][i];
      // Most channels are silent, and a load is cheaper than an exchange.
      reading->peaks[side][i] = atomic_load_explicit(peak, memory_order_relaxed) > 0.0f
                                    ? atomic_exchange_explicit(peak, 0.0f, memory_order_relaxed)
                                    : 0.0f;
    }
  }
  return true;
}
