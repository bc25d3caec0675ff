// SPDX-License-Identifier: ISC

#include "core/solve/tuning/auto_tune.h"

#include "core/base/number.h"
#include "core/solve/quality/validation.h"

#include <string.h>

// A decoder is tuned in rounds. Each runs a short search, has the validation compare the result
// with the reference, and adds weights to just those directions that decide a figure which falls
// short.

enum {
  MAX_ROUNDS = 20,
  MAX_ROUNDS_FOR_TARGET = 3, ///< After these, meeting the duty is enough
  MAX_ROUND_EVALUATIONS = 30,
  N_STRICT_ROUNDS = 4, ///< After these, some evenness of level may be spent on the other figures
  N_RETREATS = 7,      ///< Even steps towards the reference, which the next one would reach
};

#define ROUND_TOLERANCE 4e-3

/** A level that is this even needs no more weights. */
#define EVEN_SPREAD_DB 0.3f

/** No direction at all, covered or not, should be further from the right level than this. */
#define MAX_LEVEL_ERROR_DB 2.5

/** Whether the input is a sound field, whose channels are no speaker feeds. */
static bool is_field(const UsatTranscoding* transcoding) {
  return transcoding->input->format->kind == USAT_KIND_AMBISONICS ||
         transcoding->input->format->kind == USAT_KIND_LINEAR;
}

/** Mixers put much in single channels, which must not be smeared for the phantoms between them. */
static void favour_channels(const UsatCloud* cloud, UsatWeights* weights) {
  const float factor = 6.0f;
  float total = 1.0f;
  for (uint32_t l = 0; l < cloud->n; ++l) {
    total += cloud->roles[l] == USAT_ROLE_CHANNEL ? (factor - 1) * cloud->weights[l] : 0.0f;
  }
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    for (uint32_t l = 0; l < cloud->n; ++l) {
      usat_matrix_row(weights, term)[l] *=
          (cloud->roles[l] == USAT_ROLE_CHANNEL ? factor : 1.0f) / total;
    }
  }
}

void usat_tune_for_kinds(const UsatProblem* problem, UsatWeights* weights) {
  const UsatEncoder* const output = problem->transcoding->output;
  const bool is_encoded = output->format->kind == USAT_KIND_AMBISONICS;
  // A field needs some antiphase to be sharp. A channel or an object in antiphase is just wrong.
  const float in_phase =
      usat_encoder_is_discrete(output) && !is_field(problem->transcoding) ? 1000.0f : 1.0f;
  // Ambisonics can place any source exactly, and at a low order has little else to gain.
  const float transverse = is_encoded ? 3.0f + powf(20.0f / (float)output->n_signals, 2) : 3.0f;
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    const UsatRole role = problem->cloud.roles[l];
    // Chasing sources that cannot be placed would pull those that can.
    const float care = role == USAT_ROLE_UNCOVERED ? 0.3f : 1.0f;
    const float anchor = role == USAT_ROLE_CHANNEL && is_encoded ? 5.0f : 1.0f;
    usat_matrix_row(weights, USAT_TERM_RADIAL_INTENSITY)[l] *= care;
    usat_matrix_row(weights, USAT_TERM_TRANSVERSE_INTENSITY)[l] *= transverse * care * anchor;
    usat_matrix_row(weights, USAT_TERM_IN_PHASE_QUAD)[l] *= in_phase;
  }
  if (!is_encoded) {
    favour_channels(&problem->cloud, weights);
  }
}

/** The duty: no worse than the reference, by a margin for the validation's own uncertainty. */
static UsatFigures required_of(UsatFigures reference) {
  return (UsatFigures){
      .level_spread_db = 0.9f * reference.level_spread_db + 0.06f,
      .width_median_deg = 0.995f * reference.width_median_deg + 0.05f,
      .error_median_deg = 0.97f * reference.error_median_deg + 0.1f,
      .error_p95_deg = fmaxf(0.97f * reference.error_p95_deg, reference.error_p95_deg - 1) + 0.1f};
}

/** The least that will do: level with the reference, but for what nobody could hear. */
static UsatFigures tie_with(UsatFigures reference) {
  return (UsatFigures){.level_spread_db = reference.level_spread_db + 0.06f,
                       .width_median_deg = reference.width_median_deg + 0.1f,
                       .error_median_deg = reference.error_median_deg + 0.1f,
                       .error_p95_deg = reference.error_p95_deg};
}

/** The hope: clearly better. */
static UsatFigures target_of(UsatFigures required) {
  return (UsatFigures){.level_spread_db = fminf(required.level_spread_db,
                                                fmaxf(0.1f * required.level_spread_db, 0.1f)),
                       .width_median_deg = 0.975f * required.width_median_deg,
                       .error_median_deg = 0.65f * required.error_median_deg + 0.1f,
                       .error_p95_deg = 0.75f * required.error_p95_deg + 0.1f};
}

/** By how much the worst figure misses its goal, in degrees or the like. Below zero if none does.
 */
static double shortfall(UsatFigures figures, UsatFigures goal) {
  return fmaxf(fmaxf(2 * (figures.level_spread_db - goal.level_spread_db),
                     figures.width_median_deg - goal.width_median_deg),
               fmaxf(figures.error_median_deg - goal.error_median_deg,
                     (figures.error_p95_deg - goal.error_p95_deg) / 2));
}

/** Ranks results that do their duty: the lower the better, and always below zero. */
static double rank_of(UsatFigures figures, UsatFigures required) {
  return -1 / (0.5 * figures.level_spread_db / required.level_spread_db +
               5.0 * figures.width_median_deg / required.width_median_deg +
               figures.error_median_deg / required.error_median_deg +
               figures.error_p95_deg / required.error_p95_deg + 1);
}

/** The logarithm of the weights to add for a figure: none if it is met, more the further it is. */
static double push_for(double figure, double goal, double least, double slope, double most) {
  return figure > goal ? fmin(least + slope * log(figure / goal), most) : 0.0;
}

/** 1 at a median, and a half at `breadth` times the median from it. */
static double nearness(double value, double median, double breadth) {
  const double distance = (value - median) / (breadth * median + 1e-6);
  return 1 / (1 + distance * distance);
}

/** Adds weights for the figures that miss their goal. The problem holds the present images. */
static void steer(const UsatProblem* problem, UsatFigures figures, UsatFigures goal,
                  UsatWeights* weights) {
  const double even = push_for(figures.level_spread_db, goal.level_spread_db, 0.25, 1, 1.1);
  const double sharpen = push_for(figures.width_median_deg, goal.width_median_deg, 0.08, 6, 0.4);
  const double centre = push_for(figures.error_median_deg, goal.error_median_deg, 0.2, 2, 1.2);
  const double rescue = push_for(figures.error_p95_deg, goal.error_p95_deg, 0.4, 3, 1.4);
  float* const energy = usat_matrix_row(weights, USAT_TERM_ENERGY);
  float* const radial = usat_matrix_row(weights, USAT_TERM_RADIAL_INTENSITY);
  float* const transverse = usat_matrix_row(weights, USAT_TERM_TRANSVERSE_INTENSITY);
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    const UsatQuality quality = usat_image_quality(problem->images[l]);
    energy[l] *= (float)(exp(even) * usat_clamp(fabsf(quality.level_db), 1, 3));
    if (problem->cloud.roles[l] == USAT_ROLE_UNCOVERED) {
      continue;
    }
    const double sharper = sharpen * nearness(quality.width_deg, figures.width_median_deg, 0.05);
    const double truer =
        centre * nearness(quality.error_deg, figures.error_median_deg, 0.3) +
        rescue * usat_clamp((quality.error_deg / goal.error_p95_deg - 0.7) / 0.3, 0, 1);
    // Past a right angle the transverse term pulls the wrong way, towards the opposite direction.
    const bool is_behind = quality.error_deg > 90;
    radial[l] *= (float)exp(sharper + (is_behind ? truer : 0));
    transverse[l] *= (float)exp((is_behind ? -truer : truer) - sharper);
  }
}

static double worst_level_error_db(const UsatProblem* problem) {
  float worst = 1.0f;
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    const float power = problem->images[l].power + 1e-12f;
    worst = fmaxf(worst, fmaxf(power, 1 / power));
  }
  return 10 * log10f(worst);
}

typedef struct {
  UsatProblem* problem;
  UsatValidation validation;
  UsatFigures required;
  UsatObjective objective;
  UsatTuning trial;
  UsatFigures figures; ///< Of the trial
  double miss;         ///< By how much the trial falls short of the duty
  UsatTuning* best;
} Tuner;

/** Searches on from the trial, and judges it. */
static UsatStatus play_round(Tuner* tuner, UsatError* error) {
  UsatProblem* const problem = tuner->problem;
  UsatTuning* const trial = &tuner->trial;
  const UsatStatus status =
      usat_problem_solve(problem, &tuner->objective, &trial->matrix, &trial->cost, error);
  if (!status) {
    tuner->figures = usat_validation_figures(&tuner->validation, &trial->matrix);
    usat_cost_images(problem->cost, trial->matrix.values, problem->images);
    tuner->miss = fmax(shortfall(tuner->figures, tuner->required),
                       worst_level_error_db(problem) - MAX_LEVEL_ERROR_DB);
  }
  return status;
}

static void copy_tuning(UsatTuning* target, const UsatTuning* source) {
  target->cost = source->cost;
  memcpy(target->matrix.values, source->matrix.values,
         usat_matrix_size(&source->matrix) * sizeof(float));
  memcpy(target->weights.values, source->weights.values,
         usat_matrix_size(&source->weights) * sizeof(float));
}

/** Where no weights does the duty, a matrix on the way back to the reference often ties with it.
 */
static UsatStatus retreat(Tuner* tuner, const UsatMatrix* reference, UsatError* error) {
  UsatMatrix* const matrix = &tuner->trial.matrix;
  copy_tuning(&tuner->trial, tuner->best);
  tuner->objective.max_evaluations = 1;
  for (uint32_t step = 0; step <= N_RETREATS; ++step) {
    const UsatStatus status = play_round(tuner, error);
    if (status) {
      return status;
    }
    if (tuner->miss <= 0) {
      copy_tuning(tuner->best, &tuner->trial);
      break;
    }
    for (size_t i = 0; i < usat_matrix_size(matrix); ++i) {
      matrix->values[i] +=
          (reference->values[i] - matrix->values[i]) / (float)(N_RETREATS + 1 - step);
    }
  }
  return USAT_OK;
}

static UsatStatus play_rounds(Tuner* tuner, const UsatMatrix* reference, UsatError* error) {
  const UsatFigures classic = usat_validation_figures(&tuner->validation, reference);
  tuner->required = required_of(classic);
  tuner->objective.weights = &tuner->trial.weights;
  tuner->objective.tolerance = ROUND_TOLERANCE;
  tuner->objective.max_evaluations = MAX_ROUND_EVALUATIONS;
  const UsatFigures target = target_of(tuner->required);
  double best_rank = INFINITY; // Below zero once the duty is done
  for (uint32_t round = 1; round <= MAX_ROUNDS; ++round) {
    const UsatStatus status = play_round(tuner, error);
    if (status) {
      return status;
    }
    const double rank = tuner->miss > 0 ? tuner->miss : rank_of(tuner->figures, tuner->required);
    if (rank < best_rank) {
      best_rank = rank;
      copy_tuning(tuner->best, &tuner->trial);
    }
    if (best_rank < 0 &&
        (round >= MAX_ROUNDS_FOR_TARGET || shortfall(tuner->figures, target) <= 0)) {
      return USAT_OK;
    }
    UsatFigures goal = tuner->miss > 0 ? tuner->required : target;
    const float spare_db = round > N_STRICT_ROUNDS ? 0.4f * goal.level_spread_db : 0.0f;
    goal.level_spread_db = fminf(goal.level_spread_db, fmaxf(EVEN_SPREAD_DB, spare_db));
    steer(tuner->problem, tuner->figures, goal, &tuner->trial.weights);
  }
  tuner->required = tie_with(classic);
  return retreat(tuner, reference, error);
}

UsatStatus usat_tune(UsatProblem* problem, const UsatMatrix* reference, const atomic_bool* cancel,
                     UsatTuning* tuning, UsatError* error) {
  usat_tune_for_kinds(problem, &tuning->weights);
  Tuner tuner = {.problem = problem, .objective = usat_objective_of(NULL, cancel), .best = tuning};
  UsatStatus status = usat_matrix_copy(&tuning->matrix, reference, error);
  if (!status && !is_field(problem->transcoding)) {
    tuner.objective.weights = &tuning->weights;
    return usat_problem_solve(problem, &tuner.objective, &tuning->matrix, &tuning->cost, error);
  }
  if (!status && !(status = usat_validation_init(&tuner.validation, problem, error)) &&
      !(status = usat_matrix_copy(&tuner.trial.matrix, reference, error)) &&
      !(status = usat_matrix_copy(&tuner.trial.weights, &tuning->weights, error))) {
    status = play_rounds(&tuner, reference, error);
  }
  usat_tuning_clear(&tuner.trial);
  usat_validation_clear(&tuner.validation);
  return status;
}

void usat_tuning_clear(UsatTuning* tuning) {
  usat_matrix_clear(&tuning->matrix);
  usat_matrix_clear(&tuning->weights);
}
