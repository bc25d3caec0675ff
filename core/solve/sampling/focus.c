// SPDX-License-Identifier: ISC

#include "core/solve/sampling/focus.h"

#include <stdlib.h>

/** A focus control at its end makes its one side count this many times the other. */
#define FULL_RATIO 64.0

/** No direction falls below this share of the mean weight, or its level would be unbounded. */
#define MIN_WEIGHT 0.01

static bool is_even(const UsatSettings* settings) {
  const float* const values = settings->values;
  return values[USAT_FRONT_FOCUS] == 0 && values[USAT_HORIZON_FOCUS] == 0 &&
         values[USAT_CHANNEL_FOCUS] == 0 && !settings->direction_weights.n_rows;
}

static double control_weight(const float* values, UsatVector direction, bool is_channel) {
  return pow(FULL_RATIO, values[USAT_FRONT_FOCUS] * direction.x / 2 -
                             values[USAT_HORIZON_FOCUS] * fabs(direction.z) +
                             (is_channel ? values[USAT_CHANNEL_FOCUS] : 0.0));
}

static double mean_of(const UsatCloud* cloud, const double* factors) {
  double mean = 0.0;
  for (uint32_t l = 0; l < cloud->n; ++l) {
    mean += cloud->weights[l] * factors[l];
  }
  return mean;
}

UsatStatus usat_focus_apply(const UsatSettings* settings, const UsatCloud* cloud,
                            UsatWeights* weights, UsatError* error) {
  if (is_even(settings)) {
    return USAT_OK;
  }
  const UsatMatrix* const listed = &settings->direction_weights;
  UsatVector* const directions = calloc(listed->n_rows + 1, sizeof(UsatVector));
  double* const factors = calloc(cloud->n, sizeof(double));
  if (!directions || !factors) {
    free(directions);
    free(factors);
    return USAT_FAIL_MEMORY(error);
  }
  usat_directions_of_rows(listed, directions);
  for (uint32_t l = 0; l < cloud->n; ++l) {
    const uint32_t nearest = usat_nearest(directions, listed->n_rows, cloud->directions[l]);
    factors[l] =
        control_weight(settings->values, cloud->directions[l], usat_cloud_is_channel(cloud, l)) *
        (listed->n_rows ? usat_matrix_row(listed, nearest)[2] : 1.0);
  }
  const double mean = mean_of(cloud, factors);
  for (uint32_t l = 0; mean > 0 && l < cloud->n; ++l) {
    for (uint32_t term = 0; term < weights->n_rows; ++term) {
      usat_matrix_row(weights, term)[l] *= (float)fmax(factors[l] / mean, MIN_WEIGHT);
    }
  }
  free(directions);
  free(factors);
  return USAT_OK;
}
