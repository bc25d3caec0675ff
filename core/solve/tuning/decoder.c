// SPDX-License-Identifier: ISC

// These numbers, and those of cost/limits.c, were found by trial on published and seeded rooms.
// docs/quality.md gives the figures that a change must keep.

#include "core/solve/tuning/decoder.h"

#include "core/solve/reference/remapping.h"

// Factors on the user's terms. The energy's grows with the signals, since first order can even out
// the level and the bass together only by switching speakers off.
#define ENERGY_PER_SIGNAL 0.43
#define MAX_ENERGY_FACTOR 6.0
#define TRANSVERSE_FACTOR 8.0
#define UNCOVERED_ENERGY_FACTOR 2.0
#define UNCOVERED_VECTOR_FACTOR 0.5

// The coefficients of the added terms, where the user's have their defaults.
#define LATERAL_SHARPNESS 32.0 ///< Over the signals, as a factor on the radial intensity
#define EVEN_BASS 18.0f
#define NEAR_ANTIPHASE 30.0f
#define REGULARISATION 0.28f

/**
 * Near speakers can trade a source between them at little cost, and would jump from one way to
 * another. So the regularisation ties their changes together, inversely as their distance.
 */
#define COUPLING 0.7

/** Speakers are near while one less their cosine is below this over the number of speakers. */
#define COUPLING_REACH 6.0

/** For each gain. It leaves too little of the search undone to show in a drag. */
#define TOLERANCE 3e-8

static double between(double from, double to, double share) {
  return from + share * (to - from);
}

static void scale(UsatWeights* weights, UsatTerm term, uint32_t direction, double factor) {
  usat_matrix_row(weights, term)[direction] *= (float)factor;
}

/** Spreads `total` over the covered directions from `first` to before `end`, and no others. */
static void mark_region(const UsatCloud* cloud, uint32_t first, uint32_t end, double total,
                        float* weights) {
  double sum = 1e-30;
  for (uint32_t l = first; l < end; ++l) {
    sum += cloud->covered[l];
  }
  for (uint32_t l = 0; l < cloud->n; ++l) {
    weights[l] = l >= first && l < end ? (float)(total * cloud->covered[l] / sum) : 0.0f;
  }
}

void usat_weigh_decoder(const UsatProblem* problem, UsatWeights* weights) {
  const UsatCloud* const cloud = &problem->cloud;
  const UsatCoverage* const coverage = &problem->transcoding->coverage;
  const double n_signals = cloud->encoding.n_columns;
  const double energy = usat_clamp(ENERGY_PER_SIGNAL * (n_signals - 1), 1.0, MAX_ENERGY_FACTOR);
  // With no speakers behind, the transverse term pulls a source there to the wrong side, and an
  // even level all round would leave a low order nearly mono.
  const double frontality = usat_frontality(problem->transcoding);
  const double transverse = between(TRANSVERSE_FACTOR, 1.0, frontality);
  const double lateral = LATERAL_SHARPNESS * frontality / n_signals;
  for (uint32_t l = 0; l < cloud->n; ++l) {
    const double covered = cloud->covered[l];
    const double sharpness =
        l < cloud->n_on_sphere ? 1.0 : 1 + lateral * pow(cloud->directions[l].y, 8);
    scale(weights, USAT_TERM_ENERGY, l, between(UNCOVERED_ENERGY_FACTOR, energy, covered));
    scale(weights, USAT_TERM_RADIAL_INTENSITY, l,
          between(UNCOVERED_VECTOR_FACTOR, sharpness, covered));
    scale(weights, USAT_TERM_TRANSVERSE_INTENSITY, l,
          between(UNCOVERED_VECTOR_FACTOR, transverse, covered));
  }
  // An input with no sphere has the horizon alone, or a linear format's own directions.
  mark_region(cloud, 0, cloud->n_on_sphere, coverage->dome,
              usat_matrix_row(weights, USAT_TERM_DOME_LIMITS));
  mark_region(cloud, cloud->n_on_sphere, cloud->n, cloud->n_on_sphere ? coverage->flatness : 1.0,
              usat_matrix_row(weights, USAT_TERM_HORIZON_LIMITS));
}

UsatStatus usat_couple_speakers(const UsatProblem* problem, UsatBaseline* baseline,
                                UsatError* error) {
  const UsatTranscoding* const transcoding = problem->transcoding;
  // Over the whole sphere. A flat room's cloud would leave height free to leak into its speakers.
  for (uint32_t m = 0; m < transcoding->input->n_signals; ++m) {
    baseline->powers[m] = transcoding->input->format->linear
                              ? problem->powers[m]
                              : 1 / (float)(2 * usat_harmonic_degree(m) + 1);
  }
  // The identity, plus the Laplacian of the graph of near speakers.
  const uint32_t n = transcoding->n_speakers;
  const UsatStatus status = usat_matrix_init(&baseline->coupling, n, n, error);
  for (uint32_t p = 0; !status && p < n; ++p) {
    float* const row = usat_matrix_row(&baseline->coupling, p);
    float sum = 1.0f;
    for (uint32_t q = 0; q < n; ++q) {
      const double gap = 1 - usat_dot(transcoding->speakers[p], transcoding->speakers[q]);
      const double nearness = usat_ramp(gap, COUPLING_REACH / n, 0.0);
      row[q] = (float)(-COUPLING * nearness / sqrt(1.001 - nearness));
      sum -= row[q];
    }
    row[p] += sum;
  }
  return status;
}

/** A coefficient over its default. */
static float relative(const UsatObjective* objective, UsatTerm term) {
  return objective->coefficients[term] / usat_parameter(usat_term_parameter(term))->default_value;
}

void usat_add_decoder_terms(const UsatBaseline* baseline, UsatObjective* objective) {
  float* const coefficients = objective->coefficients;
  const float energy = relative(objective, USAT_TERM_ENERGY);
  const float radial = relative(objective, USAT_TERM_RADIAL_INTENSITY);
  const float transverse = relative(objective, USAT_TERM_TRANSVERSE_INTENSITY);
  // The added terms scale with these three, so that only ratios matter.
  const float unit = cbrtf(energy * radial * transverse);
  // The limits give way to a user who trades width against direction.
  const float balance = unit > 0 ? fminf(radial / transverse, transverse / radial) : 0.0f;
  coefficients[USAT_TERM_EVEN_BASS] += EVEN_BASS * energy;
  coefficients[USAT_TERM_NEAR_ANTIPHASE] = NEAR_ANTIPHASE * energy;
  coefficients[USAT_TERM_REGULARISATION] = REGULARISATION * unit;
  coefficients[USAT_TERM_HORIZON_LIMITS] = unit * balance * balance * balance;
  coefficients[USAT_TERM_DOME_LIMITS] = coefficients[USAT_TERM_HORIZON_LIMITS];
  objective->baseline = baseline;
  objective->relative_tolerance = 0.0;
  objective->absolute_tolerance = TOLERANCE * (double)usat_matrix_size(baseline->start) * unit;
}
