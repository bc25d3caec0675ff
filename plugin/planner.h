// SPDX-License-Identifier: ISC

/** Decides what to play for the settings that are wanted. One thread at a time calls it. */

#ifndef USAT_PLUGIN_PLANNER_H
#define USAT_PLUGIN_PLANNER_H

#include "core/base/handover.h"
#include "core/base/text.h"
#include "core/model/test_signal.h"
#include "plugin/engine_types.h"
#include "plugin/solve_job.h"

typedef struct {
  // Set once.
  const UsatEngineConfig* config;
  UsatHandover* programs; ///< Where the program of what is to be heard is offered
  UsatSolveJob* job;

  // The caller's to change at any time.
  UsatSettings wanted;
  UsatTestSignal wanted_test;

  // The caller's to read.
  UsatSolved heard; ///< What the last program offered plays. No solution before the first
  UsatTestSignal heard_test;
  float clipping_cut_db; ///< By which `prevent_clipping` lowers it
  uint32_t n_heard_changes;
  uint32_t n_drag_steps; ///< Solutions played although the controls had moved on
  UsatEngineStatus status;
  UsatError error; ///< Explains USAT_ENGINE_TOO_WIDE and USAT_ENGINE_FAILED

  UsatSolved recalled;    ///< From the last restore. It outranks any solution of our own
  bool is_heard_outdated; ///< Its solution may be a recalled one, and only plays until we have ours
  UsatOutcome outcomes[USAT_N_TASKS]; ///< The last of each
} UsatPlanner;

/** `planner` is {0}. `listener` is woken when it needs an update. False if the system is exhausted.
 */
bool usat_planner_init(UsatPlanner* planner, const UsatEngineConfig* config, UsatHandover* programs,
                       UsatThread* listener);

void usat_planner_clear(UsatPlanner* planner);

/** Bring what is heard as near to what is wanted as can be now, and set the solver to the rest. */
void usat_planner_update(UsatPlanner* planner);

/** Stop solving, because the controls are not known. */
void usat_planner_pause(UsatPlanner* planner);

/**
 * Want the settings of `solved`, and keep its solution for whenever they are wanted. On success it
 * is left empty; on failure all is as it was.
 */
UsatStatus usat_planner_recall(UsatPlanner* planner, UsatSolved* solved, UsatError* error);

/** From now on, use only solutions of our own. What is heard plays on until one is ready. */
void usat_planner_forget_recalled(UsatPlanner* planner);

/** Offer the program of what is heard afresh, because the sample rate or the chain is new. */
void usat_planner_offer_again(UsatPlanner* planner);

/** Play the recalled solution if it suits what is wanted. Returns whether it does. */
bool usat_planner_play_recalled(UsatPlanner* planner);

/** Append a state that, with the present controls, brings back the present sound. */
UsatStatus usat_planner_save(const UsatPlanner* planner, const char* view, const char* adapter,
                             UsatText* text, UsatError* error);

static inline bool usat_planner_has_failed(const UsatPlanner* planner) {
  return planner->status == USAT_ENGINE_TOO_WIDE || planner->status == USAT_ENGINE_FAILED;
}

static inline bool usat_planner_is_playing(const UsatPlanner* planner) {
  return planner->heard.solution.optimised.values != NULL;
}

#endif
