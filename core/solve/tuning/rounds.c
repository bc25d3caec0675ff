// SPDX-License-Identifier: ISC

#include "core/solve/tuning/rounds.h"

#include "core/base/number.h"
#include "core/solve/quality/validation.h"
#include "core/solve/tuning/constants.h"
#include "core/solve/tuning/stereo.h"

#include <string.h>

/** The five figures, or goals for them, by UsatFigure. */
typedef struct {
  float of[USAT_N_FIGURES];
} Figures;

typedef struct {
  UsatProblem* problem;
  UsatValidation validation;
  UsatObjective objective;
  bool is_stereo; ///< First order to stereo, where separation outranks an even level
  Figures required;
  UsatTuning trial;
  Figures figures;      ///< Of the trial
  double narrowness_db; ///< How far the trial lacks the separation that stereo needs
  double shortfall;     ///< Of the trial, from the required figures
  UsatTuning* best;
} Tuner;

static Figures figures_of(Tuner* tuner, const UsatMatrix* matrix) {
  const UsatFigures figures = usat_validation_figures(&tuner->validation, matrix);
  return (Figures){{[USAT_FIGURE_LEVEL] = figures.level_spread_db,
                    [USAT_FIGURE_WIDTH] = figures.width_median_deg,
                    [USAT_FIGURE_ERROR] = figures.error_median_deg,
                    [USAT_FIGURE_WORST_ERROR] = figures.error_p95_deg,
                    [USAT_FIGURE_BASS] = figures.bass_spread_db}};
}

static float goal_for(float figure, UsatGoal goal) {
  const float cut = fminf(goal.cut * figure, goal.most_cut > 0 ? goal.most_cut : INFINITY);
  return fmaxf(figure - cut, goal.floor) + goal.margin;
}

/** By how much the worst figure misses its goal. Below zero if none does. */
static double shortfall_of(const Figures* figures, const Figures* goals) {
  float worst = -INFINITY;
  for (UsatFigure i = 0; i < USAT_N_FIGURES; ++i) {
    worst = fmaxf(worst, usat_tuning.figures[i].shortfall * (figures->of[i] - goals->of[i]));
  }
  return worst;
}

/** Ranks the trial: the lower the better, and below zero if it meets the required figures. */
static double rank_of(const Tuner* tuner) {
  double sum = 1.0;
  for (UsatFigure i = 0; i < USAT_N_FIGURES; ++i) {
    sum += usat_tuning.figures[i].rank * tuner->figures.of[i] / tuner->required.of[i];
  }
  return tuner->shortfall > 0 ? tuner->shortfall : -1 / sum;
}

/** The logarithm of the weight to add for a figure: none if it is met, more the further it is. */
static double push_for(const Figures* figures, const Figures* goals, UsatFigure i) {
  const UsatPush* const push = &usat_tuning.figures[i].push;
  const float ratio = figures->of[i] / goals->of[i];
  return ratio > 1 ? fminf(push->least + push->slope * logf(ratio), push->most) : 0.0;
}

/** How far a direction with this value decides a median: 1 at it, and less on either side. */
static double share_in_median(double value, const Figures* figures, UsatFigure i) {
  const double median = figures->of[i];
  const double distance = (value - median) / (usat_tuning.figures[i].push.breadth * median + 1e-6);
  return 1 / (1 + distance * distance);
}

/** Adds weight for the figures that miss their goals. The problem holds the trial's images. */
static void steer(Tuner* tuner, const Figures* goals) {
  const UsatProblem* const problem = tuner->problem;
  const Figures* const figures = &tuner->figures;
  double pushes[USAT_N_FIGURES];
  for (UsatFigure i = 0; i < USAT_N_FIGURES; ++i) {
    pushes[i] = push_for(figures, goals, i);
  }
  const double level_factor = exp(pushes[USAT_FIGURE_LEVEL]);
  const float bass_factor = (float)exp(pushes[USAT_FIGURE_BASS]);
  const double worst_breadth = usat_tuning.figures[USAT_FIGURE_WORST_ERROR].push.breadth;
  const UsatWeights* const weights = &tuner->trial.weights;
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    const UsatQuality quality = usat_image_quality(problem->images[l]);
    usat_matrix_row(weights, USAT_TERM_ENERGY)[l] *=
        (float)(level_factor *
                usat_clamp(fabsf(quality.level_db), 1, usat_tuning.rounds.max_level_push));
    if (problem->cloud.roles[l] == USAT_ROLE_UNCOVERED) {
      continue;
    }
    const double sharper =
        pushes[USAT_FIGURE_WIDTH] * share_in_median(quality.width_deg, figures, USAT_FIGURE_WIDTH);
    const double truer =
        pushes[USAT_FIGURE_ERROR] * share_in_median(quality.error_deg, figures, USAT_FIGURE_ERROR) +
        pushes[USAT_FIGURE_WORST_ERROR] *
            usat_ramp(quality.error_deg / goals->of[USAT_FIGURE_WORST_ERROR], 1 - worst_breadth, 1);
    // Past a right angle the transverse term pulls the wrong way, towards the opposite direction.
    const bool is_behind = quality.error_deg > 90;
    usat_matrix_row(weights, USAT_TERM_RADIAL_INTENSITY)[l] *=
        (float)exp(sharper + (is_behind ? truer : 0));
    usat_matrix_row(weights, USAT_TERM_TRANSVERSE_INTENSITY)[l] *=
        (float)exp((is_behind ? -truer : truer) - sharper);
    usat_matrix_row(weights, USAT_TERM_EVEN_BASS)[l] *= bass_factor;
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

/** Searches on from the trial, and judges it. */
static UsatStatus run_round(Tuner* tuner, UsatError* error) {
  UsatProblem* const problem = tuner->problem;
  UsatTuning* const trial = &tuner->trial;
  const UsatStatus status =
      usat_problem_solve(problem, &tuner->objective, &trial->matrix, &trial->cost, error);
  if (!status) {
    tuner->figures = figures_of(tuner, &trial->matrix);
    usat_cost_images(problem->cost, trial->matrix.values, problem->images);
    tuner->shortfall = fmax(shortfall_of(&tuner->figures, &tuner->required),
                            worst_level_error_db(problem) - usat_tuning.rounds.max_level_error_db);
    if (tuner->is_stereo) {
      tuner->narrowness_db = usat_tuning.stereo.separation_db -
                             usat_stereo_separation_db(problem->transcoding, &trial->matrix);
      tuner->shortfall = fmax(tuner->shortfall, tuner->narrowness_db);
    }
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

/** Where no weights beat the reference, a matrix on the way back to it often ties with it. */
static UsatStatus retreat(Tuner* tuner, const UsatMatrix* reference, UsatError* error) {
  const uint32_t n_retreats = usat_tuning.rounds.retreats;
  UsatMatrix* const matrix = &tuner->trial.matrix;
  copy_tuning(&tuner->trial, tuner->best);
  tuner->objective.max_evaluations = 1;
  for (uint32_t step = 0; step <= n_retreats; ++step) {
    const UsatStatus status = run_round(tuner, error);
    if (status) {
      return status;
    }
    if (tuner->shortfall <= 0) {
      copy_tuning(tuner->best, &tuner->trial);
      break;
    }
    for (size_t i = 0; i < usat_matrix_size(matrix); ++i) {
      matrix->values[i] +=
          (reference->values[i] - matrix->values[i]) / (float)(n_retreats + 1 - step);
    }
  }
  return USAT_OK;
}

static UsatStatus run_rounds(Tuner* tuner, const UsatMatrix* reference, UsatError* error) {
  const UsatRoundTuning* const rounds = &usat_tuning.rounds;
  const Figures classic = figures_of(tuner, reference);
  Figures tie;
  Figures target;
  for (UsatFigure i = 0; i < USAT_N_FIGURES; ++i) {
    const float required = goal_for(classic.of[i], usat_tuning.figures[i].required);
    tuner->required.of[i] = required;
    tie.of[i] = goal_for(classic.of[i], usat_tuning.figures[i].tie);
    target.of[i] = goal_for(required, usat_tuning.figures[i].target);
  }
  if (tuner->is_stereo) {
    tuner->required.of[USAT_FIGURE_LEVEL] = tie.of[USAT_FIGURE_LEVEL] =
        target.of[USAT_FIGURE_LEVEL] = usat_tuning.stereo.spread_db;
  }
  double best_rank = INFINITY;
  for (uint32_t round = 1; round <= rounds->max_rounds; ++round) {
    const UsatStatus status = run_round(tuner, error);
    if (status) {
      return status;
    }
    if (rank_of(tuner) < best_rank) {
      best_rank = rank_of(tuner);
      copy_tuning(tuner->best, &tuner->trial);
    }
    if (best_rank < 0 &&
        (round >= rounds->target_rounds || shortfall_of(&tuner->figures, &target) <= 0)) {
      return USAT_OK;
    }
    Figures goals = tuner->shortfall > 0 ? tuner->required : target;
    float* const spread_db = &goals.of[USAT_FIGURE_LEVEL];
    const bool is_strict = round <= rounds->strict_rounds;
    const float spare_db = is_strict ? 0.0f : rounds->spare_spread * *spread_db;
    if (!tuner->is_stereo) {
      *spread_db = fminf(*spread_db, fmaxf(rounds->even_spread_db, spare_db));
    }
    steer(tuner, &goals);
    if (tuner->narrowness_db > 0) {
      usat_stereo_widen(&tuner->problem->cloud, &tuner->trial.weights);
    }
  }
  tuner->required = tie;
  return retreat(tuner, reference, error);
}

UsatStatus usat_tune_in_rounds(UsatProblem* problem, const UsatObjective* objective,
                               const UsatMatrix* reference, UsatTuning* tuning, UsatError* error) {
  Tuner tuner = {.problem = problem,
                 .objective = *objective,
                 .is_stereo = usat_is_first_order_to_stereo(problem->transcoding),
                 .best = tuning};
  tuner.objective.weights = &tuner.trial.weights;
  tuner.objective.tolerance = usat_tuning.rounds.tolerance;
  tuner.objective.max_evaluations = usat_tuning.rounds.max_evaluations;
  UsatStatus status =
      usat_validation_init(&tuner.validation, problem, usat_tuning.rounds.n_validation, error);
  if (!status && !(status = usat_matrix_copy(&tuner.trial.matrix, reference, error)) &&
      !(status = usat_matrix_copy(&tuner.trial.weights, &tuning->weights, error))) {
    status = run_rounds(&tuner, reference, error);
  }
  usat_tuning_clear(&tuner.trial);
  usat_validation_clear(&tuner.validation);
  return status;
}
