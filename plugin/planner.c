// SPDX-License-Identifier: ISC

#include "plugin/planner.h"

#include "core/io/settings/snapshot.h"
#include "core/play/program.h"
#include "plugin/request.h"

#include <string.h>

bool usat_planner_init(UsatPlanner* planner, const UsatEngineConfig* config, UsatHandover* programs,
                       UsatThread* listener) {
  planner->config = config;
  planner->programs = programs;
  memcpy(planner->wanted.values, config->defaults, sizeof planner->wanted.values);
  planner->job = usat_solve_job_new(listener);
  return planner->job != NULL;
}

void usat_planner_clear(UsatPlanner* planner) {
  usat_solve_job_free(planner->job);
  planner->job = NULL;
  usat_settings_clear(&planner->wanted);
  usat_answer_clear(&planner->recalled);
  usat_answer_clear(&planner->heard);
  usat_answer_clear(&planner->solved);
}

/** USAT_ENGINE_READY if both wanted formats are valid and have room. */
static UsatEngineStatus check_formats(const UsatPlanner* planner, UsatError* error) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const uint32_t room =
        side == USAT_INPUT ? planner->config->n_inputs : planner->config->n_outputs;
    UsatFormat format;
    if (usat_settings_format(&planner->wanted, side, &format, error)) {
      return USAT_ENGINE_FAILED;
    }
    if (format.n_channels > room) {
      usat_error_set(error,
                     "the %s format, %s, has %u channels, but this plugin has %u; "
                     "choose a narrower format or a wider variant of the plugin",
                     usat_side_name(side), format.name, format.n_channels, room);
      return USAT_ENGINE_TOO_WIDE;
    }
  }
  return USAT_ENGINE_READY;
}

static bool answers(const UsatAnswer* answer, const UsatSettings* settings) {
  return answer->solution.optimised.values &&
         usat_settings_same_problem(&answer->settings, settings);
}

/** A solution for the wanted settings that needs no solve, or NULL. */
static const UsatSolution* known_solution(const UsatPlanner* planner) {
  const UsatAnswer* const known[] = {&planner->recalled, &planner->heard, &planner->solved};
  for (size_t i = 0; i < USAT_COUNT(known); ++i) {
    if (answers(known[i], &planner->wanted)) {
      return &known[i]->solution;
    }
  }
  return NULL;
}

static bool is_heard(const UsatPlanner* planner, const UsatSettings* settings,
                     const UsatSolution* solution) {
  const UsatAnswer* const heard = &planner->heard;
  return usat_same_program_values(heard->settings.values, settings->values) &&
         usat_settings_same_custom(&heard->settings, settings) &&
         usat_matrix_equals(&heard->solution.optimised, &solution->optimised) &&
         usat_matrix_equals(&heard->solution.reference, &solution->reference) &&
         usat_matrix_equals(&heard->solution.low_band, &solution->low_band);
}

static bool is_test_heard(const UsatPlanner* planner) {
  return (planner->heard_test.mode == USAT_TEST_OFF &&
          planner->wanted_test.mode == USAT_TEST_OFF) ||
         usat_same_test_signal(&planner->heard_test, &planner->wanted_test);
}

/** Offer a program, unless it is playing already. The arguments may borrow from `planner->heard`.
 */
static UsatStatus hear(UsatPlanner* planner, const UsatSettings* settings,
                       const UsatSolution* solution, UsatError* error) {
  const bool is_new = !is_heard(planner, settings, solution);
  if (!is_new && is_test_heard(planner)) {
    memcpy(planner->heard.settings.values, settings->values, sizeof settings->values);
    return USAT_OK;
  }

  UsatAnswer next = {0};
  UsatProgram* program = NULL;
  UsatStatus status = usat_settings_copy(&next.settings, settings, error);
  if (!status) {
    status = usat_solution_copy(&next.solution, solution, error);
  }
  if (!status) {
    status = usat_program_design(settings, solution, &planner->wanted_test,
                                 planner->config->sample_rate_hz, &program, error);
  }
  if (status) {
    usat_answer_clear(&next);
    return status;
  }

  usat_handover_offer(planner->programs, program);
  usat_answer_clear(&planner->heard);
  planner->heard = next;
  planner->heard_test = planner->wanted_test;
  planner->n_heard_changes += is_new;
  return USAT_OK;
}

/**
 * Play the solution of another problem, with all of the wanted settings that it can serve. So a
 * mute, the room stage and the test signal obey at once, even during a solve or after a failure.
 */
static void make_do_with(UsatPlanner* planner, const UsatAnswer* answer) {
  float values[USAT_N_PARAMETERS];
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const bool is_solved_in = usat_parameter(id)->stage == USAT_STAGE_SOLVE;
    values[id] = is_solved_in ? answer->settings.values[id] : planner->wanted.values[id];
  }
  UsatSettings borrowed = planner->wanted;
  memcpy(borrowed.values, values, sizeof values);
  if (!answers(answer, &borrowed)) {
    borrowed = answer->settings;
    memcpy(borrowed.values, values, sizeof values);
  }
  if (answer->solution.optimised.values) {
    hear(planner, &borrowed, &answer->solution, NULL); // On failure the present program plays on
  }
}

/** Play the wanted settings, or have them solved. */
static UsatEngineStatus seek(UsatPlanner* planner, UsatError* error) {
  const UsatEngineStatus status = check_formats(planner, error);
  if (status != USAT_ENGINE_READY) {
    return status;
  }
  const UsatSolution* const solution = known_solution(planner);
  if (solution) {
    return hear(planner, &planner->wanted, solution, error) ? USAT_ENGINE_FAILED
                                                            : USAT_ENGINE_READY;
  }
  if (usat_settings_same_problem(&planner->solved.settings, &planner->wanted)) {
    *error = planner->solve_error;
    return USAT_ENGINE_FAILED;
  }
  return usat_solve_job_pursue(planner->job, &planner->wanted, error) ? USAT_ENGINE_FAILED
                                                                      : USAT_ENGINE_SOLVING;
}

void usat_planner_update(UsatPlanner* planner) {
  const bool has_solved =
      usat_solve_job_collect(planner->job, &planner->solved, &planner->solve_error) &&
      planner->solved.solution.optimised.values;
  planner->status = seek(planner, &planner->error);
  if (planner->status != USAT_ENGINE_SOLVING) {
    usat_solve_job_abandon(planner->job);
  }
  if (planner->status != USAT_ENGINE_READY) {
    const bool is_dragged = has_solved && planner->status == USAT_ENGINE_SOLVING;
    make_do_with(planner, is_dragged ? &planner->solved : &planner->heard);
  }
}

void usat_planner_rest(UsatPlanner* planner) {
  usat_solve_job_abandon(planner->job);
  planner->status = USAT_ENGINE_READY;
}

bool usat_planner_play_recalled(UsatPlanner* planner) {
  return check_formats(planner, NULL) == USAT_ENGINE_READY &&
         answers(&planner->recalled, &planner->wanted) &&
         !hear(planner, &planner->wanted, &planner->recalled.solution, NULL);
}

UsatStatus usat_planner_save(const UsatPlanner* planner, UsatText* text, UsatError* error) {
  // The host stores the controls that fail. They will fail again, and leave this playing again.
  if (usat_planner_has_failed(planner) && usat_planner_is_playing(planner)) {
    return usat_snapshot_write(&planner->heard.settings, &planner->heard.solution, text, error);
  }
  const UsatSolution none = {0};
  const UsatSolution* const solution = known_solution(planner);
  return usat_snapshot_write(&planner->wanted, solution ? solution : &none, text, error);
}
