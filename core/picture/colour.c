// SPDX-License-Identifier: ISC

#include "core/picture/colour.h"

#include "core/base/number.h"

enum { N_STOPS = 9 };

static UsatColour colour_of_hex(uint32_t hex) {
  return (UsatColour){(hex >> 16U) / 255.0, (hex >> 8U & 255U) / 255.0, (hex & 255U) / 255.0};
}

UsatColour usat_ramp_colour(UsatColourRamp ramp, double position) {
  static const uint32_t stops[][N_STOPS] = {
      [USAT_RAMP_RISING] = {0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962,
                            0xADDC30, 0xFDE725},
      [USAT_RAMP_DIVERGING] = {0xBFE2FF, 0x7DB9F2, 0x4A8CCE, 0x3A6491, 0x42464E, 0x8A5A36, 0xC57830,
                               0xEEA350, 0xFFD9A0},
  };
  const double place = usat_clamp(position, 0.0, 1.0) * (N_STOPS - 1);
  const uint32_t below = (uint32_t)fmin(place, N_STOPS - 2);
  const double share = place - below;
  const UsatColour a = colour_of_hex(stops[ramp][below]);
  const UsatColour b = colour_of_hex(stops[ramp][below + 1]);
  return (UsatColour){a.red + share * (b.red - a.red), a.green + share * (b.green - a.green),
                      a.blue + share * (b.blue - a.blue)};
}

UsatColour usat_series_colour(uint32_t index) {
  static const uint32_t series[] = {0x56B4E9, 0xE69F00, 0x009E73, 0xCC79A7,
                                    0xF0E442, 0x0072B2, 0xD55E00, 0xDDDDDD};
  return colour_of_hex(series[index % USAT_COUNT(series)]);
}

UsatInk usat_ink_of(UsatColour colour) {
  return (UsatInk)lrint(255 * colour.red) << 24U | (UsatInk)lrint(255 * colour.green) << 16U |
         (UsatInk)lrint(255 * colour.blue) << 8U | 0xFFU;
}
