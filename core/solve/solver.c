// SPDX-License-Identifier: ISC

#include "core/solve/solver.h"

#include "core/solve/moving_object.h"
#include "core/solve/setup.h"
#include "core/solve/signals/channels.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

struct UsatSolver {
  UsatSimdLevel simd_level;
  UsatTranscoding* transcoding; ///< NULL if there is no setup
  UsatSetup setup;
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

static void forget(UsatSolver* solver) {
  usat_setup_clear(&solver->setup);
  usat_transcoding_free(solver->transcoding);
  solver->transcoding = NULL;
}

void usat_solver_free(UsatSolver* solver) {
  if (solver) {
    forget(solver);
    free(solver);
  }
}

/** Whether `settings` differ from the setup's only in what usat_setup_solve() takes afresh. */
static bool can_keep_setup(const UsatSolver* solver, const UsatSettings* settings) {
  if (!solver->transcoding || !solver->setup.reference.values) {
    return false;
  }
  const float* const planned = solver->transcoding->settings.values;
  UsatSettings likened = *settings; // Shares the matrices, so it is never cleared
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatGroup group = usat_parameter(id)->group;
    if (group == USAT_GROUP_COEFFICIENTS || group == USAT_GROUP_FOCUS || id == USAT_DUAL_BAND) {
      likened.values[id] = planned[id];
    }
  }
  const bool has_same_mirrors =
      (settings->values[USAT_FRONT_FOCUS] == 0) == (planned[USAT_FRONT_FOCUS] == 0);
  return has_same_mirrors && usat_settings_same_problem(&likened, &solver->transcoding->settings);
}

static UsatStatus solve_signals(UsatSolver* solver, const UsatSettings* settings,
                                const atomic_bool* cancel, UsatSolution* solution,
                                UsatError* error) {
  if (!can_keep_setup(solver, settings)) {
    forget(solver);
    UsatStatus status = usat_transcoding_new(settings, &solver->transcoding, error);
    if (status) {
      return status;
    }
    if (solver->transcoding->input->format->kind == USAT_KIND_OBJECT) {
      return usat_solve_moving_object(solver->transcoding, solver->simd_level, cancel, solution,
                                      error);
    }
    status =
        usat_setup_init(&solver->setup, solver->transcoding, solver->simd_level, cancel, error);
    if (status) {
      return status;
    }
  }
  return usat_setup_solve(&solver->setup, settings, cancel, solution, error);
}

static double now_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e3 * (double)time.tv_sec + 1e-6 * (double)time.tv_nsec;
}

UsatStatus usat_solver_run(UsatSolver* solver, const UsatSettings* settings,
                           const atomic_bool* cancel, UsatSolution* solution, UsatError* error) {
  const double start_ms = now_ms();
  *solution = (UsatSolution){0};
  UsatStatus status = solve_signals(solver, settings, cancel, solution, error);
  UsatMatrix* const matrices[] = {&solution->optimised, &solution->reference, &solution->low_band};
  for (size_t i = 0; !status && i < USAT_COUNT(matrices) && matrices[i]->values; ++i) {
    UsatMatrix signals = *matrices[i];
    status = usat_matrix_of_channels(matrices[i], solver->transcoding, &signals, error);
    usat_matrix_clear(&signals);
  }
  if (status) {
    usat_solution_clear(solution);
    return status;
  }
  solution->solve_ms = (float)(now_ms() - start_ms);
  return USAT_OK;
}

UsatStatus usat_solve(const UsatSettings* settings, UsatSolution* solution, UsatError* error) {
  UsatSolver solver = {.simd_level = usat_simd_level()};
  const UsatStatus status = usat_solver_run(&solver, settings, NULL, solution, error);
  forget(&solver);
  return status;
}
