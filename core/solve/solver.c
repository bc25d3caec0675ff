// SPDX-License-Identifier: ISC

#include "core/solve/solver.h"

#include "core/format/standard.h"
#include "core/platform/clock.h"
#include "core/solve/moving_object.h"
#include "core/solve/near_standard.h"
#include "core/solve/setup.h"
#include "core/solve/signals/channels.h"

#include <stdlib.h>

struct UsatSolver {
  UsatSimdLevel simd_level;
  UsatTranscoding* transcoding; ///< NULL if there is no setup
  UsatSetup setup;
  UsatBinauralFilters filters; ///< The last binaural filters for Ambisonics, which take long to fit
  UsatFormat binaural_format;
};

UsatSolver* usat_solver_new(void) {
  return usat_solver_new_at(usat_simd_level());
}

UsatSolver* usat_solver_new_at(UsatSimdLevel simd_level) {
  UsatSolver* const solver = calloc(1, sizeof *solver);
  if (solver) {
    solver->simd_level = simd_level;
  }
  return solver;
}

static void clear_setup(UsatSolver* solver) {
  usat_setup_clear(&solver->setup);
  usat_transcoding_free(solver->transcoding);
  solver->transcoding = NULL;
}

void usat_solver_free(UsatSolver* solver) {
  if (solver) {
    clear_setup(solver);
    usat_binaural_filters_clear(&solver->filters);
    free(solver);
  }
}

/** Whether `settings` differ from the setup's only in what usat_setup_solve() takes afresh. */
static bool can_keep_setup(const UsatSolver* solver, const UsatSettings* settings) {
  if (!solver->transcoding || !solver->setup.reference.values) {
    return false;
  }
  const float* const set_up_for = solver->transcoding->settings.values;
  UsatSettings compared = *settings; // Shares the matrices, so it is never cleared
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatGroup group = usat_parameter(id)->group;
    if (group == USAT_GROUP_COEFFICIENTS || group == USAT_GROUP_FOCUS || id == USAT_DUAL_BAND) {
      compared.values[id] = set_up_for[id];
    }
  }
  const bool has_same_mirrors =
      (settings->values[USAT_FRONT_FOCUS] == 0) == (set_up_for[USAT_FRONT_FOCUS] == 0);
  return has_same_mirrors && usat_settings_same_problem(&compared, &solver->transcoding->settings);
}

static UsatStatus set_up(UsatSolver* solver, UsatError* error) {
  const UsatEncoder* const input = solver->transcoding->input;
  UsatProblem* const problem = &solver->setup.problem;
  problem->transcoding = solver->transcoding;
  problem->simd_level = solver->simd_level;
  problem->sources.n = usat_encoder_is_discrete(input) ? input->n_signals : 0;
  problem->sources.directions = input->directions;
  usat_symmetry_find(&problem->symmetry, solver->transcoding);
  return usat_setup_prepare(&solver->setup, error);
}

static UsatStatus solve_signals(UsatSolver* solver, const UsatSettings* settings,
                                const atomic_bool* cancel, UsatSolution* solution,
                                UsatError* error) {
  if (!can_keep_setup(solver, settings)) {
    clear_setup(solver);
    UsatStatus status = usat_transcoding_new(settings, &solver->transcoding, error);
    if (status) {
      return status;
    }
    if (solver->transcoding->input->format->kind == USAT_KIND_OBJECT) {
      return usat_solve_moving_object(solver->transcoding, solver->simd_level, cancel, solution,
                                      error);
    }
    status = set_up(solver, error);
    if (status) {
      return status;
    }
  }
  return usat_setup_solve(&solver->setup, settings, cancel, solution, error);
}

/** The binaural filters for one side's channels. */
static UsatStatus design_binaural(UsatSolver* solver, const UsatFormat* format, UsatSide side,
                                  const UsatHrtf* hrtf, const atomic_bool* cancel,
                                  UsatBinauralFilters* filters, UsatError* error) {
  if (format->kind != USAT_KIND_AMBISONICS) {
    return side == USAT_INPUT
               ? usat_binaural_filters_design(format, hrtf, cancel, filters, error)
               : usat_binaural_filters_of_output(format, hrtf, cancel, filters, error);
  }
  UsatStatus status = USAT_OK;
  if (!usat_format_same_geometry(format, &solver->binaural_format) ||
      !usat_binaural_filters_suit(&solver->filters, format, hrtf)) {
    usat_binaural_filters_clear(&solver->filters);
    solver->binaural_format = *format;
    status = usat_binaural_filters_design(format, hrtf, cancel, &solver->filters, error);
  }
  return status ? status : usat_binaural_filters_copy(filters, &solver->filters, error);
}

/** Binaural output is played by filters. Its matrices only show their gains. */
static UsatStatus solve_binaural(UsatSolver* solver, const UsatSettings* settings,
                                 const atomic_bool* cancel, UsatSolution* solution,
                                 UsatError* error) {
  const UsatHrtf* const hrtf = usat_settings_hrtf(settings);
  UsatBinauralFilters* const filters = &solution->filters;
  UsatFormat input;
  UsatStatus status = usat_settings_format(settings, USAT_INPUT, &input, error);
  if (status ||
      (status = design_binaural(solver, &input, USAT_INPUT, hrtf, cancel, filters, error)) ||
      (status = usat_binaural_filters_gains(filters, false, &input, hrtf, &solution->optimised,
                                            error))) {
    return status;
  }
  return usat_binaural_filters_gains(filters, true, &input, hrtf, &solution->reference, error);
}

static UsatStatus solve_channels(UsatSolver* solver, const UsatSettings* settings,
                                 const atomic_bool* cancel, UsatSolution* solution,
                                 UsatError* error) {
  UsatStatus status = solve_signals(solver, settings, cancel, solution, error);
  UsatMatrix* const matrices[] = {&solution->optimised, &solution->reference, &solution->low_band};
  for (size_t i = 0; !status && i < USAT_COUNT(matrices) && matrices[i]->values; ++i) {
    UsatMatrix signals = *matrices[i];
    status = usat_matrix_of_channels(matrices[i], solver->transcoding, &signals, error);
    usat_matrix_clear(&signals);
  }
  return status;
}

static UsatStatus solve_matrices(UsatSolver* solver, const UsatSettings* settings,
                                 const atomic_bool* cancel, UsatSolution* solution,
                                 UsatError* error) {
  UsatSettings nominal;
  const double share = usat_nominal_settings(settings, &nominal);
  UsatStatus status =
      solve_channels(solver, share == 1 ? &nominal : settings, cancel, solution, error);
  if (status || share == 0 || share == 1) {
    return status;
  }
  UsatSolution standard = {0};
  if (!(status = solve_channels(solver, &nominal, cancel, &standard, error))) {
    usat_blend_nominal(solution, &standard, share);
  }
  usat_solution_clear(&standard);
  return status;
}

static UsatStatus solve_with_headphones(UsatSolver* solver, const UsatSettings* settings,
                                        const atomic_bool* cancel, UsatSolution* solution,
                                        UsatError* error) {
  UsatFormat output;
  UsatStatus status = solve_matrices(solver, settings, cancel, solution, error);
  if (status || !usat_settings_is_on(settings, USAT_HEADPHONES) ||
      (status = usat_settings_format(settings, USAT_OUTPUT, &output, error))) {
    return status;
  }
  return design_binaural(solver, &output, USAT_OUTPUT, usat_settings_hrtf(settings), cancel,
                         &solution->filters, error);
}

UsatStatus usat_solver_run(UsatSolver* solver, const UsatSettings* settings,
                           const atomic_bool* cancel, UsatSolution* solution, UsatError* error) {
  const double start_s = usat_clock_s();
  *solution = (UsatSolution){0};
  const UsatStatus status = usat_settings_choice(settings, USAT_OUT_FORMAT) == USAT_FORMAT_BINAURAL
                                ? solve_binaural(solver, settings, cancel, solution, error)
                                : solve_with_headphones(solver, settings, cancel, solution, error);
  if (status) {
    usat_solution_clear(solution);
    return status;
  }
  solution->solve_ms = (float)(1e3 * (usat_clock_s() - start_s));
  return USAT_OK;
}

UsatStatus usat_solve(const UsatSettings* settings, UsatSolution* solution, UsatError* error) {
  UsatSolver solver = {.simd_level = usat_simd_level()};
  const UsatStatus status = usat_solver_run(&solver, settings, NULL, solution, error);
  clear_setup(&solver);
  usat_binaural_filters_clear(&solver.filters);
  return status;
}
