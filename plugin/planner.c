// SPDX-License-Identifier: ISC

#include "plugin/planner.h"

#include "core/io/settings/snapshot.h"
#include "core/model/rooms.h"
#include "core/play/program.h"
#include "plugin/request.h"

#include <string.h>

bool usat_planner_init(UsatPlanner* planner, const UsatEngineConfig* config, UsatHandover* programs,
                       UsatThread* listener) {
  planner->config = config;
  planner->programs = programs;
  memcpy(planner->wanted.values, config->defaults, sizeof planner->wanted.values);
  planner->wanted_test.level_db = USAT_TEST_DEFAULT_LEVEL_DB;
  planner->job = usat_solve_job_new(listener);
  return planner->job != NULL;
}

void usat_planner_clear(UsatPlanner* planner) {
  usat_solve_job_free(planner->job);
  planner->job = NULL;
  usat_settings_clear(&planner->wanted);
  usat_solved_clear(&planner->recalled);
  usat_solved_clear(&planner->heard);
  for (UsatSolveTask task = 0; task < USAT_N_TASKS; ++task) {
    usat_solved_clear(&planner->outcomes[task].solved);
  }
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

static bool solves(const UsatSolved* solved, const UsatSettings* settings) {
  return solved->solution.optimised.values &&
         usat_settings_same_problem(&solved->settings, settings);
}

/** A solution for the wanted settings that needs no solve, or NULL. */
static const UsatSolution* known_solution(const UsatPlanner* planner) {
  const UsatSolved* const known[] = {&planner->recalled, &planner->heard,
                                     &planner->outcomes[USAT_TASK_SOLVE].solved};
  for (size_t i = 0; i < USAT_COUNT(known); ++i) {
    const bool is_outdated = known[i] == &planner->heard && planner->is_heard_outdated;
    if (!is_outdated && solves(known[i], &planner->wanted)) {
      return &known[i]->solution;
    }
  }
  return NULL;
}

static bool is_heard(const UsatPlanner* planner, const UsatSettings* settings,
                     const UsatSolution* solution) {
  const UsatSolved* const heard = &planner->heard;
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

/** Offer a program, unless it plays already. The arguments may borrow from `planner->heard`. */
static UsatStatus offer_program(UsatPlanner* planner, const UsatSettings* settings,
                                const UsatSolution* solution, UsatError* error) {
  const bool is_new = !is_heard(planner, settings, solution);
  if (!is_new && is_test_heard(planner)) {
    memcpy(planner->heard.settings.values, settings->values, sizeof settings->values);
    return USAT_OK;
  }

  UsatSolved next = {0};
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
    usat_solved_clear(&next);
    return status;
  }

  planner->clipping_cut_db = usat_program_headroom_db(program);
  usat_handover_offer(planner->programs, program);
  usat_solved_clear(&planner->heard);
  planner->heard = next;
  planner->heard_test = planner->wanted_test;
  planner->n_heard_changes += is_new;
  return USAT_OK;
}

/** Binaural filters for speakers take a millisecond, so a program's design makes those itself. */
static bool needs_fitted_filters(const UsatSettings* settings, UsatFormat* output) {
  return usat_settings_is_on(settings, USAT_HEADPHONES) &&
         !usat_settings_format(settings, USAT_OUTPUT, output, NULL) &&
         output->kind != USAT_KIND_BINAURAL && !output->layout.n_speakers;
}

/** Point `solution` at known binaural filters for `settings`. False if they are yet to be fitted.
 */
static bool borrow_filters(const UsatPlanner* planner, const UsatSettings* settings,
                           UsatSolution* solution) {
  UsatFormat output;
  if (!needs_fitted_filters(settings, &output)) {
    return true;
  }
  const UsatSolved* const known[] = {&planner->recalled, &planner->heard,
                                     &planner->outcomes[USAT_TASK_SOLVE].solved,
                                     &planner->outcomes[USAT_TASK_FILTERS].solved};
  for (size_t i = 0; i < USAT_COUNT(known); ++i) {
    if (usat_same_task(USAT_TASK_FILTERS, &known[i]->settings, settings) &&
        usat_binaural_filters_suit(&known[i]->solution.filters, &output,
                                   usat_settings_hrtf(settings))) {
      solution->filters = known[i]->solution.filters;
      return true;
    }
  }
  return false;
}

/** Returns whether it plays. If not, the present program plays on. */
static bool try_to_play(UsatPlanner* planner, const UsatSettings* settings,
                        const UsatSolved* solved) {
  UsatSolution borrowed = solved->solution;
  return solves(solved, settings) && borrow_filters(planner, settings, &borrowed) &&
         !offer_program(planner, settings, &borrowed, NULL);
}

/** Try a solution with the wanted custom formats, and then with its own. */
static bool try_with_values(UsatPlanner* planner, const UsatSolved* solved, const float* values) {
  const UsatSettings* const sources[] = {&planner->wanted, &solved->settings};
  for (size_t i = 0; i < USAT_COUNT(sources); ++i) {
    UsatSettings borrowed = *sources[i];
    memcpy(borrowed.values, values, sizeof borrowed.values);
    if (try_to_play(planner, &borrowed, solved)) {
      return true;
    }
  }
  return false;
}

/**
 * Play the solution of another problem, with all of the wanted settings that it can serve. So a
 * mute, the room stage and the test signal act at once, even during a solve or after a failure.
 */
static void play_fallback(UsatPlanner* planner, const UsatSolved* solved) {
  float values[USAT_N_PARAMETERS];
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const bool is_solved_in = usat_parameter(id)->stage == USAT_STAGE_SOLVE;
    values[id] = is_solved_in ? solved->settings.values[id] : planner->wanted.values[id];
  }
  if (!try_with_values(planner, solved, values) && usat_planner_is_playing(planner)) {
    // These two may call for what is not there: an imported matrix, or binaural filters.
    values[USAT_METHOD] = planner->heard.settings.values[USAT_METHOD];
    values[USAT_HEADPHONES] = planner->heard.settings.values[USAT_HEADPHONES];
    try_with_values(planner, solved, values);
  }
}

/** Have a task done for the wanted settings, unless it has just failed for them. */
static UsatEngineStatus request_task(UsatPlanner* planner, UsatSolveTask task, UsatError* error) {
  const UsatOutcome* const last = &planner->outcomes[task];
  if (last->error.message[0] && usat_same_task(task, &last->solved.settings, &planner->wanted)) {
    *error = last->error;
    return USAT_ENGINE_FAILED;
  }
  return usat_solve_job_request(planner->job, task, &planner->wanted, error) ? USAT_ENGINE_FAILED
                                                                             : USAT_ENGINE_SOLVING;
}

/** Play the wanted settings, or have them solved. */
static UsatEngineStatus play_or_solve(UsatPlanner* planner, UsatError* error) {
  const UsatEngineStatus status = check_formats(planner, error);
  if (status != USAT_ENGINE_READY) {
    return status;
  }
  const UsatSolution* const solution = known_solution(planner);
  if (!solution) {
    return request_task(planner, USAT_TASK_SOLVE, error);
  }
  UsatSolution borrowed = *solution;
  if (!borrow_filters(planner, &planner->wanted, &borrowed)) {
    return request_task(planner, USAT_TASK_FILTERS, error);
  }
  if (offer_program(planner, &planner->wanted, &borrowed, error)) {
    return USAT_ENGINE_FAILED;
  }
  planner->is_heard_outdated = false;
  return USAT_ENGINE_READY;
}

void usat_planner_update(UsatPlanner* planner) {
  const UsatSolved* const solved = &planner->outcomes[USAT_TASK_SOLVE].solved;
  UsatSolveTask task = USAT_TASK_SOLVE;
  const bool has_solved = usat_solve_job_collect(planner->job, &task, planner->outcomes) &&
                          task == USAT_TASK_SOLVE && solved->solution.optimised.values;
  planner->status = play_or_solve(planner, &planner->error);
  if (planner->status != USAT_ENGINE_SOLVING) {
    usat_solve_job_cancel(planner->job);
  }
  if (planner->status != USAT_ENGINE_READY) {
    const bool is_dragged =
        has_solved && planner->status == USAT_ENGINE_SOLVING && !known_solution(planner);
    play_fallback(planner, is_dragged ? solved : &planner->heard);
    planner->n_drag_steps += is_dragged;
  }
}

void usat_planner_pause(UsatPlanner* planner) {
  usat_solve_job_cancel(planner->job);
  planner->status = USAT_ENGINE_READY;
}

/** They may have come from a passing lack of memory. */
static void forget_failures(UsatPlanner* planner) {
  for (UsatSolveTask task = 0; task < USAT_N_TASKS; ++task) {
    planner->outcomes[task].error.message[0] = '\0';
  }
}

UsatStatus usat_planner_recall(UsatPlanner* planner, UsatSolved* solved, UsatError* error) {
  UsatSettings wanted;
  const UsatStatus status = usat_settings_copy(&wanted, &solved->settings, error);
  if (!status) {
    usat_settings_clear(&planner->wanted);
    planner->wanted = wanted;
    usat_solved_clear(&planner->recalled);
    planner->recalled = *solved;
    memset(solved, 0, sizeof *solved);
    forget_failures(planner);
  }
  return status;
}

void usat_planner_forget_recalled(UsatPlanner* planner) {
  usat_solved_clear(&planner->recalled);
  planner->is_heard_outdated = true;
  forget_failures(planner);
}

void usat_planner_offer_again(UsatPlanner* planner) {
  UsatProgram* program = NULL;
  if (usat_planner_is_playing(planner) &&
      usat_program_design(&planner->heard.settings, &planner->heard.solution, &planner->heard_test,
                          planner->config->sample_rate_hz, &program, NULL)) {
    usat_solved_clear(&planner->heard);
  }
  usat_handover_offer(planner->programs, program);
}

bool usat_planner_play_recalled(UsatPlanner* planner) {
  return check_formats(planner, NULL) == USAT_ENGINE_READY &&
         try_to_play(planner, &planner->wanted, &planner->recalled);
}

/** Copy the settings being heard, with all that has been loaded since: HRTF set, matrix and rooms.
 */
static UsatStatus copy_heard_with_loaded(const UsatPlanner* planner, UsatSettings* settings,
                                         UsatError* error) {
  const UsatSettings* const wanted = &planner->wanted;
  UsatSettings borrowed = planner->heard.settings;
  borrowed.hrtf = wanted->hrtf;
  borrowed.imported = wanted->imported;
  const UsatStatus status = usat_settings_copy(settings, &borrowed, error);
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    const UsatRooms* const rooms = &wanted->rooms[side];
    const UsatCustomFormat* const in_use = &planner->heard.settings.custom[side];
    for (uint32_t i = 0; !usat_custom_is_empty(in_use) && i <= rooms->n_rooms; ++i) {
      const UsatCustomFormat* const room =
          i < rooms->n_rooms ? &rooms->rooms[i] : &wanted->custom[side];
      if (!usat_custom_is_empty(room)) {
        usat_settings_add_custom(settings, side, room, NULL);
        usat_settings_add_custom(settings, side, in_use, NULL);
      }
    }
  }
  return status;
}

UsatStatus usat_planner_save(const UsatPlanner* planner, const char* view, const char* adapter,
                             UsatText* text, UsatError* error) {
  // The host stores the controls that fail. They will fail again, and leave this playing again.
  if (usat_planner_has_failed(planner) && usat_planner_is_playing(planner)) {
    UsatSettings settings;
    UsatStatus status = copy_heard_with_loaded(planner, &settings, error);
    if (!status) {
      // A solution for another HRTF set would be recalled as this one's.
      UsatSolution borrowed =
          solves(&planner->heard, &settings) ? planner->heard.solution : (UsatSolution){0};
      status = usat_snapshot_write(&settings, &borrowed, view, adapter, text, error);
    }
    usat_settings_clear(&settings);
    return status;
  }
  const UsatSolution* const solution = known_solution(planner);
  UsatSolution borrowed = {0};
  if (solution) {
    borrowed = *solution;
    borrow_filters(planner, &planner->wanted, &borrowed);
  }
  return usat_snapshot_write(&planner->wanted, &borrowed, view, adapter, text, error);
}
