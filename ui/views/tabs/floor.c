// SPDX-License-Identifier: ISC

#include "ui/views/tabs/floor.h"

double usat_floor_reach_m(const UsatLayout* layout) {
  double farthest_m = layout->n_speakers ? 0.1 : 2;
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    farthest_m = fmax(farthest_m, layout->speakers[row].distance_m);
  }
  return 1.2 * farthest_m;
}

double usat_ring_step_m(double reach_m) {
  const double decade = pow(10, floor(log10(reach_m / 2)));
  const double ratio = reach_m / 2 / decade;
  if (ratio >= 5) {
    return 5 * decade;
  }
  return ratio >= 2 ? 2 * decade : decade;
}
