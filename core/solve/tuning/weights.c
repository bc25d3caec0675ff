// SPDX-License-Identifier: ISC

// The numbers here were found by trial on published and seeded rooms. docs/quality.md gives the
// figures that a change must keep.

#include "core/solve/tuning/weights.h"

#include "core/solve/reference/remapping.h"

/** Factors on the weights of the terms for level and direction. */
typedef struct {
  float energy;
  float radial;
  float transverse;
} Factors;

// A channel is an input speaker's direction, whose factors come on top.
static const Factors remapping = {3.5f, 1, 7};
static const Factors frontal_remapping = {0.3f, 1, 7}; ///< Where the surrounds fold to the front
static const Factors remapped_channel = {1, 2, 2};
static const Factors strict_channel = {1, 20, 20}; ///< There, and between standard layouts
static const Factors encoding = {1, 1, 3};
static const Factors encoded_channel = {1, 1, 5};
static const Factors linear_output = {1.2f, 1, 3.8f};

/** A remapping divides the transverse term by the square of no shorter an energy vector. */
#define MIN_LENGTH 0.4f

/** Into n harmonics, the transverse factor gains the square of this over n. */
#define COARSE_SIGNALS 20.0f

// The low band's factors: on the velocity of uncovered directions, and on a channel's pressure.
#define UNCOVERED_VELOCITY 0.05f
#define CHANNEL_PRESSURE 100.0f

static void apply(Factors factors, UsatWeights* weights, uint32_t direction) {
  usat_matrix_row(weights, USAT_TERM_ENERGY)[direction] *= factors.energy;
  usat_matrix_row(weights, USAT_TERM_RADIAL_INTENSITY)[direction] *= factors.radial;
  usat_matrix_row(weights, USAT_TERM_TRANSVERSE_INTENSITY)[direction] *= factors.transverse;
}

static Factors between(Factors a, Factors b, float share) {
  return (Factors){a.energy + share * (b.energy - a.energy),
                   a.radial + share * (b.radial - a.radial),
                   a.transverse + share * (b.transverse - a.transverse)};
}

static void apply_to_cloud(Factors everywhere, Factors channel, const UsatCloud* cloud,
                           UsatWeights* weights) {
  for (uint32_t l = 0; l < cloud->n; ++l) {
    apply(everywhere, weights, l);
    if (usat_cloud_is_channel(cloud, l)) {
      apply(channel, weights, l);
    }
  }
}

static void weigh_remapping(UsatProblem* problem, UsatWeights* weights) {
  const UsatTranscoding* const transcoding = problem->transcoding;
  // Mixers put much in single channels, which must not be moved for the phantoms between them. A
  // frontal room crowds its phantoms together, and could even them out only by moving channels.
  const float frontal = transcoding->is_standard ? 0.0f : (float)usat_frontality(transcoding);
  const float strict = transcoding->is_standard ? 1.0f : frontal;
  apply_to_cloud(between(remapping, frontal_remapping, frontal),
                 between(remapped_channel, strict_channel, strict), &problem->cloud, weights);

  // The transverse term is the angular error times the energy vector's length, and so neglects the
  // wide sources of a sparse room. Divide by the length that the search starts from.
  usat_cost_responses(problem->cost, problem->bounds.start.values, problem->responses);
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    const float length = fmaxf(problem->responses[l].length, MIN_LENGTH);
    usat_matrix_row(weights, USAT_TERM_TRANSVERSE_INTENSITY)[l] /= length * length;
  }
}

/** Ambisonics can place any source exactly, and at a low order has little else to gain. */
static void weigh_encoding(const UsatProblem* problem, UsatWeights* weights) {
  const float coarseness = COARSE_SIGNALS / (float)problem->transcoding->output->n_signals;
  Factors everywhere = encoding;
  everywhere.transverse += coarseness * coarseness;
  apply_to_cloud(everywhere, encoded_channel, &problem->cloud, weights);
}

void usat_tune_weights(UsatProblem* problem, UsatWeights* weights) {
  if (usat_transcoding_is_remapping(problem->transcoding)) {
    weigh_remapping(problem, weights);
  } else if (problem->transcoding->output->format->kind == USAT_KIND_AMBISONICS) {
    weigh_encoding(problem, weights);
  } else {
    apply_to_cloud(linear_output, remapped_channel, &problem->cloud, weights);
  }
}

void usat_weigh_low_band(const UsatProblem* problem, UsatWeights* weights) {
  const UsatCloud* const cloud = &problem->cloud;
  for (uint32_t l = 0; l < cloud->n; ++l) {
    // Speakers cannot make the velocity of a source that they do not cover, and must not try.
    const float factor = fmaxf(cloud->covered[l], UNCOVERED_VELOCITY);
    usat_matrix_row(weights, USAT_TERM_RADIAL_VELOCITY)[l] *= factor;
    usat_matrix_row(weights, USAT_TERM_TRANSVERSE_VELOCITY)[l] *= factor;
    if (usat_cloud_is_channel(cloud, l) && usat_transcoding_is_bounded(problem->transcoding)) {
      // A channel must not lose its bass for the sake of the phantoms.
      usat_matrix_row(weights, USAT_TERM_PRESSURE)[l] *= CHANNEL_PRESSURE;
    }
  }
}
