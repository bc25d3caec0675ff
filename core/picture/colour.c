// SPDX-License-Identifier: ISC

#include "core/picture/colour.h"

#include "core/base/number.h"

enum { N_STOPS = 9 };

UsatInk usat_mixed_ink(UsatInk a, UsatInk b, double share) {
  UsatInk mix = 0xFFU;
  for (unsigned shift = 8; shift < 32; shift += 8) {
    mix |= (UsatInk)lrint((1 - share) * (a >> shift & 0xFFU) + share * (b >> shift & 0xFFU))
           << shift;
  }
  return mix;
}

UsatInk usat_ramp_ink(UsatColourRamp ramp, double position) {
  static const uint32_t stops[][N_STOPS] = {
      [USAT_RAMP_RISING] = {0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962,
                            0xADDC30, 0xFDE725},
      [USAT_RAMP_DIVERGING] = {0xBFE2FF, 0x7DB9F2, 0x4A8CCE, 0x3A6491, 0x42464E, 0x8A5A36, 0xC57830,
                               0xEEA350, 0xFFD9A0},
  };
  const double place = usat_clamp(position, 0.0, 1.0) * (N_STOPS - 1);
  const uint32_t below = (uint32_t)fmin(place, N_STOPS - 2);
  return usat_mixed_ink(stops[ramp][below] << 8U, stops[ramp][below + 1] << 8U, place - below);
}

UsatInk usat_series_ink(uint32_t index) {
  static const uint32_t series[] = {0x56B4E9, 0xE69F00, 0x009E73, 0xCC79A7,
                                    0xF0E442, 0x0072B2, 0xD55E00, 0xDDDDDD};
  return usat_mixed_ink(series[index % USAT_COUNT(series)] << 8U, USAT_INK_WHITE, 0.2);
}
