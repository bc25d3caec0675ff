// SPDX-License-Identifier: ISC

#include "core/solve/sampling/cloud.h"

#include <stdlib.h>

enum { DIRECTIONS_PER_SIGNAL = 10, MIN_ON_SPHERE = 240, MIN_ON_HORIZON = 72 };

/** A tuned decoder limits percentiles, which need more directions than means do. */
enum { TUNED_ON_SPHERE = 600, TUNED_ON_HORIZON = 180 };

/** The weight of a direction that the output does not cover, beside one that it does. */
#define UNCOVERED_WEIGHT 0.2

/** The total weights of the parts of a cloud: for a flat output, and for an input of speakers. */
#define FLAT_HORIZON_WEIGHT 4.0
#define BED_DOME_WEIGHT 5.0
#define BED_HORIZON_WEIGHT 3.0
#define BED_CHANNEL_WEIGHT 1.0

/** A bed that fills a smaller share of the sphere is judged on its horizon too. */
#define MIN_JUDGED_SHARE 0.02

/** A thin band is judged on as many directions as this share of the sphere. */
#define MIN_BAND_SHARE 0.25

typedef struct {
  UsatCloud* cloud;
  const UsatTranscoding* transcoding;
  const UsatSymmetry* symmetry;
  UsatVector* spiral; ///< Room for the directions on the sphere
} Sampler;

static void add(const Sampler* sampler, UsatVector direction, double covered) {
  UsatCloud* const cloud = sampler->cloud;
  const double share = usat_symmetry_share(sampler->symmetry, direction);
  if (share > 0) {
    cloud->directions[cloud->n] = direction;
    cloud->weights[cloud->n] =
        (float)(share * (UNCOVERED_WEIGHT + (1 - UNCOVERED_WEIGHT) * covered));
    cloud->covered[cloud->n++] = (float)covered;
  }
}

/** The nearest that the input comes to a direction. Only speakers cannot hold them all. */
static UsatVector reach_of(const UsatEncoder* input, UsatVector direction) {
  return input->format->kind == USAT_KIND_SPEAKERS ? usat_vbap_reach(input->vbap, direction)
                                                   : direction;
}

/** Adds a direction on the left and its image, so that the symmetry terms can compare the two. */
static void add_pair(const Sampler* sampler, UsatVector left, double covered) {
  const UsatVector pair[] = {left, usat_mirrored(left, USAT_MIRROR_LEFT_RIGHT)};
  for (size_t i = 0; i < USAT_COUNT(pair); ++i) {
    if (usat_symmetry_share(sampler->symmetry, pair[i]) > 0 &&
        usat_dot(reach_of(sampler->transcoding->input, pair[i]), pair[i]) > 1 - 1e-10) {
      add(sampler, pair[i], covered);
    }
  }
}

static double covered_share(const UsatTranscoding* transcoding, UsatVector direction) {
  const UsatCoverage* const coverage = &transcoding->coverage;
  if (usat_encoder_is_discrete(transcoding->input)) {
    return 1.0; // All that a bed holds is meant to be heard, wherever the output has to put it
  }
  if (usat_transcoding_is_tuned_decoder(transcoding)) {
    return usat_coverage_share(coverage, direction);
  }
  return direction.z >= coverage->covered.low_z && direction.z < coverage->covered.high_z;
}

/** Spreads about `n` directions evenly between two heights. */
static void add_band(const Sampler* sampler, uint32_t n, double low_z, double high_z) {
  usat_fibonacci_sphere(sampler->spiral, n);
  for (uint32_t i = 0; i < n; ++i) {
    const UsatVector point = sampler->spiral[i];
    const double z = ((high_z + low_z) + (high_z - low_z) * point.z) / 2;
    const double stretch = sqrt((1 - z * z) / (1 - point.z * point.z));
    const UsatVector direction = {stretch * point.x, stretch * point.y, z};
    if (direction.y > 0) {
      add_pair(sampler, direction, covered_share(sampler->transcoding, direction));
    }
  }
}

/** A bed's horizon is its lowest rim, which may lie somewhat above or below ear level. */
static void add_horizon(const Sampler* sampler, uint32_t n) {
  for (uint32_t i = 0; i < n; ++i) {
    const UsatVector level = usat_direction(360.0 * (i + 0.5) / n, 0.0);
    const UsatVector reach = reach_of(sampler->transcoding->input, level);
    if (usat_dot(reach, level) > (1 - 1e-6) * hypot(reach.x, reach.y) && fabs(reach.z) < 0.9) {
      add(sampler, reach, 1.0);
    }
  }
}

/** The share of the sphere that the cloud fills, if it holds a sphere's samples and no others. */
static double filled_share(const Sampler* sampler, uint32_t n_on_sphere) {
  return (double)sampler->cloud->n * usat_symmetry_n_copies(sampler->symmetry) / n_on_sphere;
}

static void add_own_directions(const Sampler* sampler) {
  const UsatEncoder* const input = sampler->transcoding->input;
  UsatCloud* const cloud = sampler->cloud;
  for (uint32_t i = 0; i < input->n_directions; ++i) {
    const uint32_t row = cloud->n;
    add(sampler, input->directions[i], 1.0);
    // Two channels may share a direction, so the row cannot be found from the direction later.
    float* const gains = usat_matrix_row(&cloud->encoding, row);
    for (uint32_t m = 0; cloud->n > row && m < input->n_signals; ++m) {
      gains[m] = input->format->linear ? usat_matrix_row(&input->format->linear->gains, i)[m]
                                       : (float)(m == i);
    }
  }
}

/** Scales the weights from `first` on so that they sum to `total`. Returns where the next start. */
static uint32_t share_out(UsatCloud* cloud, uint32_t first, double total) {
  double sum = 0.0;
  for (uint32_t l = first; l < cloud->n; ++l) {
    sum += cloud->weights[l];
  }
  for (uint32_t l = first; l < cloud->n; ++l) {
    cloud->weights[l] = (float)(cloud->weights[l] * total / sum);
  }
  return cloud->n;
}

static UsatStatus reserve(UsatCloud* cloud, uint32_t capacity, uint32_t n_signals,
                          UsatError* error) {
  *cloud = (UsatCloud){.directions = calloc(capacity, sizeof(UsatVector)),
                       .weights = calloc(capacity, sizeof(float)),
                       .covered = calloc(capacity, sizeof(float))};
  if (!cloud->directions || !cloud->weights || !cloud->covered ||
      usat_matrix_init(&cloud->encoding, capacity, n_signals, NULL)) {
    usat_cloud_clear(cloud);
    return USAT_FAIL_MEMORY(error);
  }
  return USAT_OK;
}

static UsatStatus start(Sampler* sampler, uint32_t n_on_sphere, uint32_t n_on_horizon,
                        UsatError* error) {
  const UsatEncoder* const input = sampler->transcoding->input;
  // A spiral has not quite half of its points on the left, so its pairs may outnumber them.
  const uint32_t capacity = n_on_sphere + n_on_sphere / 8 + n_on_horizon + input->n_directions;
  sampler->spiral = calloc(n_on_sphere, sizeof(UsatVector));
  if (!sampler->spiral || reserve(sampler->cloud, capacity, input->n_signals, error)) {
    free(sampler->spiral);
    return USAT_FAIL_MEMORY(error);
  }
  return USAT_OK;
}

static void finish(const Sampler* sampler, uint32_t n_sampled) {
  UsatCloud* const cloud = sampler->cloud;
  share_out(cloud, 0, 1.0);
  cloud->n_sampled = n_sampled;
  cloud->encoding.n_rows = cloud->n;
  free(sampler->spiral);
}

/** Whether the input holds sources in its own directions and nowhere else. */
static bool is_listed(const UsatEncoder* input) {
  return input->format->kind == USAT_KIND_OBJECTS || input->format->kind == USAT_KIND_LINEAR;
}

UsatStatus usat_cloud_for_fitting(UsatCloud* cloud, const UsatTranscoding* transcoding,
                                  const UsatSymmetry* symmetry, UsatError* error) {
  const uint32_t n_signals = transcoding->input->n_signals;
  const bool is_bed = transcoding->input->format->kind == USAT_KIND_SPEAKERS;
  // A bed fills about half of the sphere. Bounded gains are few, and need fewer directions.
  const bool is_dense = is_bed && !usat_transcoding_is_bounded(transcoding);
  const bool is_tuned = usat_transcoding_is_tuned_decoder(transcoding);
  const uint32_t n_on_sphere =
      (uint32_t)fmax(DIRECTIONS_PER_SIGNAL * n_signals * (is_dense ? 2 : 1),
                     is_tuned ? TUNED_ON_SPHERE : MIN_ON_SPHERE * (is_bed ? 2 : 1));
  const uint32_t n_on_horizon =
      is_tuned ? TUNED_ON_HORIZON : MIN_ON_HORIZON * (1 + n_signals / (is_dense ? 16 : 48));
  Sampler sampler = {cloud, transcoding, symmetry, NULL};
  const UsatStatus status = start(&sampler, n_on_sphere, n_on_horizon, error);
  if (status) {
    return status;
  }
  uint32_t n_sampled = 0;
  if (!is_listed(transcoding->input) && !transcoding->is_horizontal) {
    add_band(&sampler, n_on_sphere, -1.0, 1.0);
    // A bed with hardly any dome, or none, should not give it the weight of a whole one.
    const double fullness = fmin(1.0, 2 * filled_share(&sampler, n_on_sphere));
    n_sampled = share_out(cloud, 0, is_bed ? BED_DOME_WEIGHT * sqrt(fullness) : 1.0);
  }
  cloud->n_on_sphere = n_sampled;
  cloud->has_channels = is_bed;
  const double flatness = transcoding->is_horizontal ? 1.0 : transcoding->coverage.flatness;
  if (is_bed || (flatness > 0 && !is_listed(transcoding->input))) {
    add_horizon(&sampler, n_on_horizon);
    n_sampled =
        share_out(cloud, n_sampled, is_bed ? BED_HORIZON_WEIGHT : flatness * FLAT_HORIZON_WEIGHT);
  }
  add_own_directions(&sampler);
  share_out(cloud, n_sampled, BED_CHANNEL_WEIGHT);
  finish(&sampler, n_sampled);
  for (uint32_t l = 0; l < n_sampled; ++l) {
    usat_encoder_signals(transcoding->input, cloud->directions[l],
                         usat_matrix_row(&cloud->encoding, l));
  }
  return USAT_OK;
}

UsatStatus usat_cloud_for_judging(UsatCloud* cloud, const UsatTranscoding* transcoding,
                                  UsatError* error) {
  enum { N_ON_SPHERE = 6000, N_ON_HORIZON = 360 };
  const UsatSphereZone band = transcoding->coverage.judged;
  static const UsatSymmetry no_symmetry;
  Sampler sampler = {cloud, transcoding, &no_symmetry, NULL};
  const UsatStatus status = start(&sampler, N_ON_SPHERE, N_ON_HORIZON, error);
  if (status) {
    return status;
  }
  if (transcoding->input->format->kind == USAT_KIND_SPEAKERS) {
    add_band(&sampler, N_ON_SPHERE, -1.0, 1.0);
    if (filled_share(&sampler, N_ON_SPHERE) < MIN_JUDGED_SHARE) {
      add_horizon(&sampler, N_ON_HORIZON);
    }
  } else if (!is_listed(transcoding->input)) {
    const double share = fmax((band.high_z - band.low_z) / 2, MIN_BAND_SHARE);
    if (band.high_z > band.low_z) {
      add_band(&sampler, (uint32_t)(share * N_ON_SPHERE), band.low_z, band.high_z);
    } else {
      add_horizon(&sampler, N_ON_HORIZON);
    }
  }
  const uint32_t n_sampled = cloud->n;
  if (!n_sampled) {
    add_own_directions(&sampler);
  }
  finish(&sampler, n_sampled);
  usat_matrix_clear(&cloud->encoding);
  return USAT_OK;
}

UsatStatus usat_cloud_of_objects(UsatCloud* cloud, const UsatVector* directions, uint32_t n,
                                 UsatError* error) {
  const UsatStatus status = reserve(cloud, n, n, error);
  for (; !status && cloud->n < n; ++cloud->n) {
    cloud->directions[cloud->n] = directions[cloud->n];
    cloud->weights[cloud->n] = 1.0f / (float)n;
    cloud->covered[cloud->n] = 1.0f;
    usat_matrix_row(&cloud->encoding, cloud->n)[cloud->n] = 1.0f;
  }
  return status;
}

void usat_cloud_clear(UsatCloud* cloud) {
  usat_matrix_clear(&cloud->encoding);
  free(cloud->covered);
  free(cloud->weights);
  free(cloud->directions);
  *cloud = (UsatCloud){0};
}
