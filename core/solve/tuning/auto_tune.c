// SPDX-License-Identifier: ISC

#include "core/solve/tuning/auto_tune.h"

#include "core/solve/reference/remapping.h"
#include "core/solve/tuning/constants.h"
#include "core/solve/tuning/rounds.h"

UsatObjective usat_tuned_objective(const UsatTranscoding* transcoding, const float* values,
                                   const atomic_bool* cancel) {
  UsatObjective objective = usat_objective_of(values, cancel);
  // A bed's own panner makes its bass uneven, and no matrix can undo that.
  if (usat_settings_is_on(&transcoding->settings, USAT_AUTO_TUNE) &&
      usat_transcoding_is_decoding(transcoding)) {
    objective.coefficients[USAT_TERM_EVEN_BASS] +=
        usat_tuning.weights.even_bass * objective.coefficients[USAT_TERM_ENERGY];
  }
  return objective;
}

static void apply(UsatFactors factors, UsatWeights* weights, uint32_t direction) {
  usat_matrix_row(weights, USAT_TERM_ENERGY)[direction] *= factors.energy;
  usat_matrix_row(weights, USAT_TERM_RADIAL_INTENSITY)[direction] *= factors.radial;
  usat_matrix_row(weights, USAT_TERM_TRANSVERSE_INTENSITY)[direction] *= factors.transverse;
}

static UsatFactors between(UsatFactors a, UsatFactors b, float share) {
  return (UsatFactors){a.energy + share * (b.energy - a.energy),
                       a.radial + share * (b.radial - a.radial),
                       a.transverse + share * (b.transverse - a.transverse)};
}

/** Applies the factors that follow from the kinds of format alone. */
static void weigh_for_kinds(const UsatProblem* problem, UsatWeights* weights) {
  const UsatWeightTuning* const tuning = &usat_tuning.weights;
  const UsatTranscoding* const transcoding = problem->transcoding;
  UsatFactors everywhere = tuning->decoding;
  // Mixers put much in single channels, which must not be moved for the phantoms between them.
  UsatFactors channel = tuning->remapped_channel;
  if (usat_transcoding_is_remapping(transcoding)) {
    // A frontal room crowds its phantoms together, and could even them out only by moving channels.
    const float frontal = transcoding->is_standard ? 0.0f : (float)usat_frontality(transcoding);
    everywhere = between(tuning->remapping, tuning->frontal, frontal);
    channel = between(channel, tuning->strict_channel, transcoding->is_standard ? 1.0f : frontal);
  } else if (transcoding->output->format->kind == USAT_KIND_AMBISONICS) {
    // Ambisonics can place any source exactly, and at a low order has little else to gain.
    const float coarseness = tuning->coarse_signals / (float)transcoding->output->n_signals;
    everywhere = tuning->encoding;
    everywhere.transverse += coarseness * coarseness;
    channel = tuning->encoded_channel;
  }
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    apply(everywhere, weights, l);
    if (problem->cloud.roles[l] != USAT_ROLE_COVERED) {
      // Chasing sources that cannot be placed would pull those that can.
      apply(problem->cloud.roles[l] == USAT_ROLE_CHANNEL ? channel : tuning->uncovered, weights, l);
    }
  }
}

/**
 * The transverse term measures the angular error times the energy vector's length, and so neglects
 * the wide sources of a sparse room. This divides by the length that the search starts from.
 */
static void weigh_for_angles(UsatProblem* problem, UsatWeights* weights) {
  usat_cost_images(problem->cost, problem->bounds.start.values, problem->images);
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    const float length = fmaxf(1 - problem->images[l].width, usat_tuning.weights.min_length);
    usat_matrix_row(weights, USAT_TERM_TRANSVERSE_INTENSITY)[l] /= length * length;
  }
}

UsatStatus usat_tune(UsatProblem* problem, const UsatMatrix* start, const atomic_bool* cancel,
                     UsatTuning* tuning, UsatError* error) {
  weigh_for_kinds(problem, &tuning->weights);
  if (usat_transcoding_is_remapping(problem->transcoding)) {
    weigh_for_angles(problem, &tuning->weights);
  }
  if (!usat_transcoding_is_decoding(problem->transcoding)) {
    return USAT_OK;
  }
  const UsatObjective objective = usat_tuned_objective(problem->transcoding, NULL, cancel);
  const UsatStatus status = usat_matrix_copy(&tuning->matrix, start, error);
  return status ? status : usat_tune_in_rounds(problem, &objective, start, tuning, error);
}

void usat_weigh_low_band(const UsatProblem* problem, UsatWeights* weights) {
  const UsatWeightTuning* const tuning = &usat_tuning.weights;
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    const UsatRole role = problem->cloud.roles[l];
    if (role == USAT_ROLE_UNCOVERED) {
      // Speakers cannot make the velocity of a source that they do not cover, and must not try.
      usat_matrix_row(weights, USAT_TERM_RADIAL_VELOCITY)[l] *= tuning->uncovered_velocity;
      usat_matrix_row(weights, USAT_TERM_TRANSVERSE_VELOCITY)[l] *= tuning->uncovered_velocity;
    } else if (role == USAT_ROLE_CHANNEL && usat_transcoding_is_bounded(problem->transcoding)) {
      // A channel must not lose its bass for the sake of the phantoms.
      usat_matrix_row(weights, USAT_TERM_PRESSURE)[l] *= tuning->channel_pressure;
    }
  }
}

void usat_tuning_clear(UsatTuning* tuning) {
  usat_matrix_clear(&tuning->matrix);
  usat_matrix_clear(&tuning->weights);
}
