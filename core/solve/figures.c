// SPDX-License-Identifier: ISC

#include "core/solve/figures.h"

#include "core/base/number.h"

UsatQuality usat_quality(double power, double pressure, UsatVector vector, UsatVector source) {
  const double length = usat_length(vector);
  return (UsatQuality){.level_db = 10 * log10f((float)(power + 1e-12)),
                       .width_deg = (float)(0.75 * usat_degrees(acos(fmin(length, 1.0)))),
                       .error_deg = length > 0 ? (float)usat_angle_deg(vector, source) : 180.0f,
                       .bass_db = (float)usat_db_of_gain(pressure)};
}

/** Moves the values that pass a test to the front of a range, without a branch to mispredict. */
static uint32_t partition(float* values, uint32_t first, uint32_t end, float pivot, bool or_equal) {
  uint32_t border = first;
  for (uint32_t i = first; i < end; ++i) {
    const float value = values[i];
    values[i] = values[border];
    values[border] = value;
    border += or_equal ? !(value > pivot) : value < pivot;
  }
  return border;
}

/** Quickselect: the value below which `share` of the values lie. It reorders them. */
static float percentile(float* values, uint32_t n, double share) {
  const uint32_t rank = (uint32_t)lround(share * (n - 1));
  for (uint32_t first = 0, end = n;;) {
    const float pivot = values[(first + end) / 2];
    const uint32_t n_below = partition(values, first, end, pivot, false);
    if (rank < n_below) {
      end = n_below;
    } else if (n_below > first) {
      first = n_below;
    } else if (rank < (first = partition(values, first, end, pivot, true))) {
      return pivot;
    }
  }
}

static float spread(float* values, uint32_t n) {
  return percentile(values, n, 0.95) - percentile(values, n, 0.05);
}

UsatFigures usat_figures(const UsatQuality* qualities, uint32_t n, float* scratch) {
  float* const levels = scratch;
  float* const widths = levels + n;
  float* const errors = widths + n;
  float* const basses = errors + n;
  for (uint32_t i = 0; i < n; ++i) {
    levels[i] = qualities[i].level_db;
    widths[i] = qualities[i].width_deg;
    errors[i] = qualities[i].error_deg;
    basses[i] = qualities[i].bass_db;
  }
  return (UsatFigures){.level_median_db = percentile(levels, n, 0.5),
                       .level_spread_db = spread(levels, n),
                       .width_median_deg = percentile(widths, n, 0.5),
                       .error_median_deg = percentile(errors, n, 0.5),
                       .error_p95_deg = percentile(errors, n, 0.95),
                       .bass_spread_db = spread(basses, n)};
}
