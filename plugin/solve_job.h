// SPDX-License-Identifier: ISC

/** One solve at a time, on a thread of its own, so that the worker stays free. */

#ifndef USAT_PLUGIN_SOLVE_JOB_H
#define USAT_PLUGIN_SOLVE_JOB_H

#include "core/model/solution.h"
#include "plugin/thread.h"

#include <stdbool.h>

/** Settings with their solution, which may be empty. */
typedef struct {
  UsatSettings settings;
  UsatSolution solution;
} UsatSolved;

/** Release the matrices, and return to default settings without a solution. Accepts {0}. */
void usat_solved_clear(UsatSolved* solved);

typedef enum {
  USAT_TASK_SOLVE,
  USAT_TASK_FILTERS, ///< Only the binaural filters, for the output format under `headphones`
  USAT_N_TASKS,
} UsatSolveTask;

typedef struct {
  UsatSolved solved;
  UsatError error; ///< Empty unless the task failed
} UsatOutcome;

/** Whether a task's outcome for one serves the other. */
bool usat_same_task(UsatSolveTask task, const UsatSettings* a, const UsatSettings* b);

/** One thread at a time calls it. */
typedef struct UsatSolveJob UsatSolveJob;

/** `listener` is woken whenever a solve ends. NULL if memory or threads run out. */
UsatSolveJob* usat_solve_job_new(UsatThread* listener);

/** Cancels a running solve, so it is quick. */
void usat_solve_job_free(UsatSolveJob* job);

/**
 * Work towards a solution for `settings`. Call it again after each usat_solve_job_collect().
 *
 * A solve of another problem is cancelled. But once a few have been in a row, a control is being
 * dragged faster than we solve, and solves for the same formats may finish, to be heard meanwhile.
 */
UsatStatus usat_solve_job_request(UsatSolveJob* job, UsatSolveTask task,
                                  const UsatSettings* settings, UsatError* error);

/** No solution is needed any more. */
void usat_solve_job_cancel(UsatSolveJob* job);

/**
 * Whether a task has ended uncancelled since the last call. If so, `*task` says which, and it
 * replaces `outcomes[*task]`.
 */
bool usat_solve_job_collect(UsatSolveJob* job, UsatSolveTask* task, UsatOutcome* outcomes);

#endif
