// SPDX-License-Identifier: ISC

#include "core/solve/quality/summary.h"

#include "core/base/number.h"

UsatQuality usat_image_quality(UsatImage image) {
  return (UsatQuality){(float)(10 * log10(image.power + 1e-12)),
                       (float)(0.75 * usat_degrees(acos(usat_clamp(1.0 - image.width, 0, 1)))),
                       (float)(2 * usat_degrees(atanf(image.error)))};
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

UsatFigures usat_figures(const UsatImage* images, uint32_t n, float* scratch) {
  UsatImage low = {0};
  UsatImage median = {0};
  UsatImage high = {0};
  for (uint32_t i = 0; i < n; ++i) {
    scratch[i] = images[i].power;
  }
  median.power = percentile(scratch, n, 0.5);
  low.power = percentile(scratch, n, 0.05);
  high.power = percentile(scratch, n, 0.95);
  for (uint32_t i = 0; i < n; ++i) {
    scratch[i] = fabsf(images[i].pressure);
  }
  low.pressure = percentile(scratch, n, 0.05);
  high.pressure = percentile(scratch, n, 0.95);
  for (uint32_t i = 0; i < n; ++i) {
    scratch[i] = images[i].width;
  }
  median.width = percentile(scratch, n, 0.5);
  for (uint32_t i = 0; i < n; ++i) {
    scratch[i] = images[i].error;
  }
  median.error = percentile(scratch, n, 0.5);
  high.error = percentile(scratch, n, 0.95);

  const UsatQuality typical = usat_image_quality(median);
  const UsatQuality worst = usat_image_quality(high);
  return (UsatFigures){.level_median_db = typical.level_db,
                       .level_spread_db = worst.level_db - usat_image_quality(low).level_db,
                       .width_median_deg = typical.width_deg,
                       .error_median_deg = typical.error_deg,
                       .error_p95_deg = worst.error_deg,
                       .bass_spread_db =
                           (float)(usat_db_of_gain(high.pressure) - usat_db_of_gain(low.pressure))};
}
