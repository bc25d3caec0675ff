// SPDX-License-Identifier: ISC

#include "plugin/solve_job.h"

#include "core/format/standard.h"
#include "core/solve/solver.h"

#include <stdlib.h>

/** At the pace of a mouse, this many take a twentieth of a second. */
enum { MAX_CANCELLED_IN_A_ROW = 3 };

struct UsatSolveJob {
  UsatThread thread;
  UsatThread* listener;
  UsatSolver* solver; ///< The thread's

  /**
   * While it is set, both sides may read the task and the settings, and the solution and
   * the error are the thread's. Otherwise all are the caller's. Stores release and loads acquire.
   */
  atomic_bool is_solving;
  UsatSolveTask task;
  UsatSolved solved;
  UsatError error;

  atomic_bool is_cancelled; ///< The caller writes it. Relaxed: it guards no data
  bool is_started;          ///< The caller's: a solve has yet to be collected
  unsigned n_cancelled;     ///< The caller's: since the solver last caught up
};

void usat_solved_clear(UsatSolved* solved) {
  usat_settings_clear(&solved->settings);
  usat_solution_clear(&solved->solution);
}

bool usat_same_task(UsatSolveTask task, const UsatSettings* a, const UsatSettings* b) {
  if (task == USAT_TASK_SOLVE) {
    return usat_settings_same_problem(a, b);
  }
  const uint32_t format = usat_settings_choice(a, USAT_OUT_FORMAT);
  return format == usat_settings_choice(b, USAT_OUT_FORMAT) && usat_settings_same_hrtf(a, b) &&
         (format != USAT_FORMAT_CUSTOM ||
          usat_custom_equals(&a->custom[USAT_OUTPUT], &b->custom[USAT_OUTPUT]));
}

static void design_filters(UsatSolveJob* job) {
  const UsatSettings* const settings = &job->solved.settings;
  UsatFormat output;
  if (!usat_settings_format(settings, USAT_OUTPUT, &output, &job->error)) {
    usat_binaural_filters_of_output(&output, usat_settings_hrtf(settings), &job->is_cancelled,
                                    &job->solved.solution.filters, &job->error);
  }
}

static void solve(void* context) {
  UsatSolveJob* const job = context;
  if (atomic_load_explicit(&job->is_solving, memory_order_acquire)) {
    if (job->task == USAT_TASK_FILTERS) {
      design_filters(job);
    } else {
      usat_solver_run(job->solver, &job->solved.settings, &job->is_cancelled, &job->solved.solution,
                      &job->error);
    }
    atomic_store_explicit(&job->is_solving, false, memory_order_release);
    usat_thread_wake(job->listener);
  }
}

UsatSolveJob* usat_solve_job_new(UsatThread* listener) {
  UsatSolveJob* const job = calloc(1, sizeof *job);
  if (!job) {
    return NULL;
  }
  job->listener = listener;
  atomic_init(&job->is_solving, false);
  atomic_init(&job->is_cancelled, false);
  job->solver = usat_solver_new();
  if (!job->solver || !usat_thread_start(&job->thread, solve, job)) {
    usat_solve_job_free(job);
    return NULL;
  }
  return job;
}

void usat_solve_job_free(UsatSolveJob* job) {
  if (job) {
    usat_solve_job_cancel(job);
    usat_thread_stop(&job->thread);
    usat_thread_clear(&job->thread);
    usat_solved_clear(&job->solved);
    usat_solver_free(job->solver);
    free(job);
  }
}

static bool is_cancelled(const UsatSolveJob* job) {
  return atomic_load_explicit(&job->is_cancelled, memory_order_relaxed);
}

static void set_cancelled(UsatSolveJob* job, bool value) {
  atomic_store_explicit(&job->is_cancelled, value, memory_order_relaxed);
}

/** Whether a solution for one could stand in for the other: the channels mean much the same. */
static bool same_channels(const UsatSettings* a, const UsatSettings* b) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatParameterId format = usat_format_parameter(side);
    const UsatParameterId order = usat_order_parameter(side);
    if (a->values[format] != b->values[format] || a->values[order] != b->values[order] ||
        a->custom[side].layout.n_speakers != b->custom[side].layout.n_speakers) {
      return false;
    }
  }
  return true;
}

static UsatStatus start(UsatSolveJob* job, UsatSolveTask task, const UsatSettings* settings,
                        UsatError* error) {
  const UsatStatus status = usat_settings_copy(&job->solved.settings, settings, error);
  if (!status) {
    job->task = task;
    job->error.message[0] = '\0';
    job->is_started = true;
    set_cancelled(job, false);
    atomic_store_explicit(&job->is_solving, true, memory_order_release);
    usat_thread_wake(&job->thread);
  }
  return status;
}

UsatStatus usat_solve_job_request(UsatSolveJob* job, UsatSolveTask task,
                                  const UsatSettings* settings, UsatError* error) {
  if (!job->is_started) {
    return start(job, task, settings, error);
  }
  const UsatSettings* const running = &job->solved.settings;
  if (is_cancelled(job) || (task == job->task && usat_same_task(task, running, settings))) {
    return USAT_OK;
  }
  if (task != USAT_TASK_SOLVE || job->task != task || !same_channels(running, settings)) {
    usat_solve_job_cancel(job);
  } else if (job->n_cancelled < MAX_CANCELLED_IN_A_ROW) {
    ++job->n_cancelled;
    set_cancelled(job, true);
  }
  return USAT_OK;
}

void usat_solve_job_cancel(UsatSolveJob* job) {
  job->n_cancelled = 0;
  set_cancelled(job, true);
}

bool usat_solve_job_collect(UsatSolveJob* job, UsatSolveTask* task, UsatOutcome* outcomes) {
  if (!job->is_started || atomic_load_explicit(&job->is_solving, memory_order_acquire)) {
    return false;
  }
  job->is_started = false;
  if (is_cancelled(job)) {
    usat_solved_clear(&job->solved);
    return false;
  }
  *task = job->task;
  usat_solved_clear(&outcomes[*task].solved);
  outcomes[*task].solved = job->solved;
  outcomes[*task].error = job->error;
  job->solved = (UsatSolved){0};
  return true;
}
