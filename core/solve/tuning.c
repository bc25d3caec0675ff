// SPDX-License-Identifier: ISC

#include "core/solve/tuning.h"

#include "core/base/number.h"
#include "core/solve/jury.h"

#include <string.h>

// A decoder is tuned in rounds. Each runs a short search, has the jury compare the result with the
// reference, and adds emphasis to just those directions that decide a figure which falls short.

enum {
  MAX_ROUNDS = 20,
  MAX_ROUNDS_FOR_HOPE = 3, ///< After these, meeting the duty is enough
  MAX_ROUND_EVALUATIONS = 30,
};

#define ROUND_TOLERANCE 4e-3

/** No direction at all, covered or not, should be further from the right level than this. */
#define MAX_LEVEL_ERROR_DB 2.5

/** Whether the input is a sound field, whose channels are no speaker feeds. */
static bool is_field(const UsatPair* pair) {
  return pair->input->format->kind == USAT_KIND_AMBISONICS ||
         pair->input->format->kind == USAT_KIND_LINEAR;
}

void usat_tune_for_kinds(const UsatProblem* problem, UsatEmphasis* emphasis) {
  const bool feeds_speakers = usat_encoder_is_discrete(problem->pair->output);
  // A field needs some antiphase to be sharp. A channel or an object in antiphase is just wrong.
  const float in_phase = feeds_speakers && !is_field(problem->pair) ? 1000.0f : 1.0f;
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    const UsatRole role = problem->cloud.roles[l];
    // Chasing sources that cannot be placed would pull those that can. Ambisonics can place any
    // channel exactly, so none should be given up for the phantom sources beside it.
    const float care = role == USAT_ROLE_UNCOVERED ? 0.3f : 1.0f;
    const float anchor = role == USAT_ROLE_CHANNEL && !feeds_speakers ? 6.0f : 1.0f;
    usat_matrix_row(emphasis, USAT_TERM_RADIAL_INTENSITY)[l] *= care;
    usat_matrix_row(emphasis, USAT_TERM_TRANSVERSE_INTENSITY)[l] *= 3.0f * care * anchor;
    usat_matrix_row(emphasis, USAT_TERM_IN_PHASE_QUAD)[l] *= in_phase;
  }
}

/** The duty: no worse than the reference, by a margin for the jury's own uncertainty. */
static UsatFigures duty_of(UsatFigures reference) {
  return (UsatFigures){
      .level_spread_db = 0.9f * reference.level_spread_db + 0.06f,
      .width_median_deg = 0.995f * reference.width_median_deg + 0.05f,
      .error_median_deg = 0.97f * reference.error_median_deg + 0.1f,
      .error_p95_deg = fmaxf(0.97f * reference.error_p95_deg, reference.error_p95_deg - 1) + 0.1f};
}

/** The hope: clearly better. */
static UsatFigures hope_of(UsatFigures duty) {
  return (UsatFigures){.level_spread_db =
                           fminf(duty.level_spread_db, fmaxf(0.1f * duty.level_spread_db, 0.1f)),
                       .width_median_deg = 0.975f * duty.width_median_deg,
                       .error_median_deg = 0.65f * duty.error_median_deg + 0.1f,
                       .error_p95_deg = 0.75f * duty.error_p95_deg + 0.1f};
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
static double rank_of(UsatFigures figures, UsatFigures duty) {
  return -1 / (0.5 * figures.level_spread_db / duty.level_spread_db +
               5.0 * figures.width_median_deg / duty.width_median_deg +
               figures.error_median_deg / duty.error_median_deg +
               figures.error_p95_deg / duty.error_p95_deg + 1);
}

/** The logarithm of the emphasis to add for a figure: none if it is met, more the further it is. */
static double push_for(double figure, double goal, double least, double slope, double most) {
  return figure > goal ? fmin(least + slope * log(figure / goal), most) : 0.0;
}

/** 1 at a median, and a half at `breadth` times the median from it. */
static double nearness(double value, double median, double breadth) {
  const double distance = (value - median) / (breadth * median + 1e-6);
  return 1 / (1 + distance * distance);
}

/** Adds emphasis for the figures that miss their goal. The problem holds the present images. */
static void steer(const UsatProblem* problem, UsatFigures figures, UsatFigures goal,
                  UsatEmphasis* emphasis) {
  const double even =
      push_for(figures.level_spread_db, fmin(goal.level_spread_db, 0.3), 0.25, 1, 1.1);
  const double sharpen = push_for(figures.width_median_deg, goal.width_median_deg, 0.08, 6, 0.4);
  const double centre = push_for(figures.error_median_deg, goal.error_median_deg, 0.2, 2, 1.2);
  const double rescue = push_for(figures.error_p95_deg, goal.error_p95_deg, 0.4, 3, 1.4);
  float* const energy = usat_matrix_row(emphasis, USAT_TERM_ENERGY);
  float* const radial = usat_matrix_row(emphasis, USAT_TERM_RADIAL_INTENSITY);
  float* const transverse = usat_matrix_row(emphasis, USAT_TERM_TRANSVERSE_INTENSITY);
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    const UsatQuality quality = usat_image_quality(problem->images[l]);
    energy[l] *= (float)(exp(even) * usat_clamp(fabsf(quality.level_db), 1, 3));
    if (problem->cloud.roles[l] == USAT_ROLE_UNCOVERED) {
      continue;
    }
    const double sharper = sharpen * nearness(quality.width_deg, figures.width_median_deg, 0.15);
    const double truer =
        centre * nearness(quality.error_deg, figures.error_median_deg, 0.7) +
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

static UsatStatus run_rounds(UsatProblem* problem, UsatJury* jury, UsatAim aim, UsatTuning* trial,
                             UsatTuning* best, UsatError* error) {
  const UsatFigures duty = duty_of(usat_jury_judge(jury, &trial->matrix));
  const UsatFigures hope = hope_of(duty);
  aim.emphasis = &trial->emphasis;
  aim.tolerance = ROUND_TOLERANCE;
  aim.max_evaluations = MAX_ROUND_EVALUATIONS;
  double best_rank = INFINITY;
  for (uint32_t round = 1;; ++round) {
    const UsatStatus status =
        usat_problem_solve(problem, &aim, &trial->matrix, &trial->cost, error);
    if (status) {
      return status;
    }
    const UsatFigures figures = usat_jury_judge(jury, &trial->matrix);
    usat_cost_images(problem->cost, trial->matrix.values, problem->images);
    const double miss =
        fmax(shortfall(figures, duty), worst_level_error_db(problem) - MAX_LEVEL_ERROR_DB);
    const double rank = miss > 0 ? miss : rank_of(figures, duty);
    if (rank < best_rank) {
      best_rank = rank;
      best->cost = trial->cost;
      memcpy(best->matrix.values, trial->matrix.values,
             usat_matrix_size(&trial->matrix) * sizeof(float));
      memcpy(best->emphasis.values, trial->emphasis.values,
             usat_matrix_size(&trial->emphasis) * sizeof(float));
    }
    const bool is_content = round >= MAX_ROUNDS_FOR_HOPE || shortfall(figures, hope) <= 0;
    if (round == MAX_ROUNDS || (best_rank < 0 && is_content)) {
      return USAT_OK;
    }
    steer(problem, figures, miss > 0 ? duty : hope, &trial->emphasis);
  }
}

UsatStatus usat_tune(UsatProblem* problem, const atomic_bool* cancel, UsatTuning* tuning,
                     UsatError* error) {
  usat_tune_for_kinds(problem, &tuning->emphasis);
  UsatAim aim = usat_aim_of(NULL, cancel);
  if (!is_field(problem->pair)) {
    aim.emphasis = &tuning->emphasis;
    return usat_problem_solve(problem, &aim, &tuning->matrix, &tuning->cost, error);
  }
  UsatJury jury = {0};
  UsatTuning trial = {0};
  UsatStatus status = usat_jury_init(&jury, problem, error);
  if (!status && !(status = usat_matrix_copy(&trial.matrix, &tuning->matrix, error)) &&
      !(status = usat_matrix_copy(&trial.emphasis, &tuning->emphasis, error))) {
    status = run_rounds(problem, &jury, aim, &trial, tuning, error);
  }
  usat_tuning_clear(&trial);
  usat_jury_clear(&jury);
  return status;
}

void usat_tuning_clear(UsatTuning* tuning) {
  usat_matrix_clear(&tuning->matrix);
  usat_matrix_clear(&tuning->emphasis);
}
