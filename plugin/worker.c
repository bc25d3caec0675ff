// SPDX-License-Identifier: ISC

#include "plugin/worker.h"

#include "core/dsp/chain.h"
#include "core/dsp/float_mode.h"
#include "core/platform/clock.h"
#include "core/platform/thread.h"
#include "plugin/editor.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/** How long a save waits for a solve or a new file. Hosts save on the thread of their interface. */
#define SAVE_PATIENCE_S 0.5

struct UsatWorker {
  UsatLink link;
  UsatThread thread;

  /** Guards all below. Its holder is the mailbox's reader and the giver of each hand-over. */
  UsatLock* lock;
  UsatEngineConfig config;
  UsatPlanner planner;
  UsatReports reports;
  UsatEditor editor;
  uint32_t serial;
  UsatEngineStatus status;
  uint32_t n_short_saves; ///< Those that lacked their solution, counted when it came
  bool has_controls;      ///< Some have come since the start and since the last restore
  bool is_save_short;     ///< The last save could not wait for its solution
};

static void read_controls(UsatWorker* worker, const float* values) {
  if (worker->has_controls) {
    usat_editor_note_controls(&worker->editor, values);
  }
  memcpy(worker->planner.wanted.values, values, sizeof worker->planner.wanted.values);
  worker->has_controls = true;
}

static void read_mailbox(UsatWorker* worker) {
  const UsatRequest* const request = usat_mailbox_receive(&worker->link.mailbox);
  if (!request) {
    return;
  }
  worker->serial = request->serial;
  if (request->has_test) {
    worker->planner.wanted_test = request->test;
  }
  read_controls(worker, request->values);
  UsatEdit edit;
  for (size_t offset = 0; usat_request_next_edit(request, &offset, &edit);) {
    usat_editor_apply(&worker->editor, &edit);
  }
  if (request->has_lost_edit) {
    usat_editor_refuse(
        &worker->editor,
        "a layout or preset is too long for a message; send its file's path instead");
  }
}

static bool is_reading(const UsatWorker* worker) {
  return isfinite(usat_editor_reading_since_s(&worker->editor));
}

static UsatEngineStatus present_status(const UsatWorker* worker) {
  const UsatEngineStatus status = worker->planner.status;
  if (is_reading(worker)) {
    return USAT_ENGINE_SOLVING; // The file may well be what the controls lack
  }
  return status == USAT_ENGINE_READY && worker->editor.is_refusing ? USAT_ENGINE_FAILED : status;
}

/** Tell the audio thread, and whoever waits, how things stand. */
static void publish(UsatWorker* worker) {
  const UsatPlanner* const planner = &worker->planner;
  UsatLink* const link = &worker->link;
  if (worker->is_save_short && planner->status != USAT_ENGINE_SOLVING) {
    worker->is_save_short = false;
    ++worker->n_short_saves;
  }
  worker->status = present_status(worker);
  const bool has_failed = worker->status != USAT_ENGINE_SOLVING && usat_planner_has_failed(planner);
  usat_reports_write_short(&worker->reports, planner, has_failed ? planner->error.message : "");

  atomic_store_explicit(&link->n_state_changes, worker->editor.n_changes + worker->n_short_saves,
                        memory_order_relaxed);
  atomic_store_explicit(&link->n_drag_steps, planner->n_drag_steps, memory_order_release);
  atomic_store_explicit(&link->progress, (uint64_t)worker->serial << 32U | worker->status,
                        memory_order_release);
  usat_lock_notify(worker->lock);
}

static void read_news(UsatWorker* worker) {
  usat_editor_collect(&worker->editor);
  read_mailbox(worker);
}

static void answer(UsatWorker* worker) {
  if (worker->has_controls) {
    usat_planner_update(&worker->planner);
  }
  publish(worker);
}

static void work(void* context) {
  UsatWorker* const worker = context;
  UsatLink* const link = &worker->link;
  usat_lock_acquire(worker->lock);
  read_news(worker);
  answer(worker);
  usat_reports_write_long(&worker->reports, &worker->planner,
                          atomic_load_explicit(&link->watch, memory_order_relaxed),
                          atomic_load_explicit(&link->n_kept_outputs, memory_order_relaxed));
  usat_handover_sweep(&link->programs);
  usat_handover_sweep(&link->recalls);
  usat_lock_release(worker->lock);
}

static void free_program(void* program) {
  usat_program_free(program);
}

UsatWorker* usat_worker_new(const UsatEngineConfig* config) {
  UsatWorker* const worker = calloc(1, sizeof *worker);
  if (!worker) {
    return NULL;
  }
  UsatLink* const link = &worker->link;
  usat_mailbox_init(&link->mailbox);
  usat_handover_init(&link->programs, free_program);
  usat_handover_init(&link->recalls, free);
  worker->config = *config;
  worker->lock = usat_lock_new();
  worker->editor.planner = &worker->planner;
  worker->editor.reports = &worker->reports;
  worker->editor.listener = &worker->thread;
  usat_reports_init(&worker->reports, &worker->config, link->reports);
  if (!worker->lock ||
      !usat_planner_init(&worker->planner, &worker->config, &link->programs, &worker->thread) ||
      !usat_thread_start(&worker->thread, work, worker)) {
    usat_worker_free(worker);
    return NULL;
  }
  return worker;
}

void usat_worker_free(UsatWorker* worker) {
  if (!worker) {
    return;
  }
  // The worker drives the jobs, and the jobs wake the worker: hence the order.
  usat_thread_stop(&worker->thread);
  usat_editor_clear(&worker->editor);
  usat_planner_clear(&worker->planner);
  usat_thread_clear(&worker->thread);

  usat_reports_clear(&worker->reports);
  usat_handover_clear(&worker->link.programs);
  usat_handover_clear(&worker->link.recalls);
  usat_lock_free(worker->lock);
  free(worker);
}

UsatLink* usat_worker_link(UsatWorker* worker) {
  return &worker->link;
}

void usat_worker_wake(UsatWorker* worker) {
  usat_thread_wake(&worker->thread);
}

UsatEngineStatus usat_worker_status(const UsatWorker* worker, uint32_t serial) {
  const uint64_t progress = atomic_load_explicit(&worker->link.progress, memory_order_acquire);
  return progress >> 32U == serial ? (UsatEngineStatus)(uint32_t)progress : USAT_ENGINE_SOLVING;
}

void usat_worker_wait(UsatWorker* worker, uint32_t serial) {
  if (usat_worker_status(worker, serial) != USAT_ENGINE_SOLVING) {
    return;
  }
  usat_lock_acquire(worker->lock);
  while (usat_worker_status(worker, serial) == USAT_ENGINE_SOLVING) {
    if (!usat_lock_wait_until(worker->lock, usat_clock_s() + USAT_NUDGE_PERIOD_S)) {
      usat_worker_wake(worker);
    }
  }
  usat_lock_release(worker->lock);
}

/**
 * Let a host's thread act as the worker, with the worker's arithmetic, until leave(). What the
 * audio thread has sent comes first, so that it cannot land on top of what the host does now.
 */
static UsatFloatMode enter(UsatWorker* worker) {
  const UsatFloatMode host_mode = usat_float_mode();
  usat_set_float_mode(host_mode & ~(UsatFloatMode)USAT_FLUSH_DENORMALS);
  usat_lock_acquire(worker->lock);
  read_news(worker);
  return host_mode;
}

static void leave(UsatWorker* worker, UsatFloatMode host_mode) {
  usat_lock_release(worker->lock);
  usat_set_float_mode(host_mode);
  usat_worker_wake(worker);
}

void usat_worker_apply_controls(UsatWorker* worker, const float values[USAT_N_PARAMETERS]) {
  const UsatFloatMode host_mode = enter(worker);
  read_controls(worker, values);
  answer(worker);
  leave(worker, host_mode);
}

void usat_worker_apply_edit(UsatWorker* worker, const UsatEdit* edit) {
  const UsatFloatMode host_mode = enter(worker);
  usat_editor_apply(&worker->editor, edit);
  answer(worker);
  leave(worker, host_mode);
}

void usat_worker_apply_test_signal(UsatWorker* worker, const UsatTestSignal* test) {
  const UsatFloatMode host_mode = enter(worker);
  worker->planner.wanted_test = *test;
  answer(worker);
  leave(worker, host_mode);
}

UsatOverview usat_worker_overview(UsatWorker* worker) {
  usat_lock_acquire(worker->lock);
  const UsatOverview overview = {worker->status, worker->planner.wanted_test};
  if (is_reading(worker)) {
    usat_worker_wake(worker);
  }
  usat_lock_release(worker->lock);
  return overview;
}

void usat_worker_reshape(UsatWorker* worker, const UsatEngineConfig* config) {
  const UsatFloatMode host_mode = enter(worker);
  worker->config = *config;
  usat_planner_offer_again(&worker->planner);
  if (!worker->has_controls) {
    usat_planner_play_recalled(&worker->planner); // It may have been too wide until now
  }
  answer(worker);
  leave(worker, host_mode);
}

/** A file that has been stalled for a while holds up no save. */
static double save_deadline_s(const UsatWorker* worker, double start_s) {
  const double since_s = worker->planner.status == USAT_ENGINE_SOLVING
                             ? start_s
                             : fmin(start_s, usat_editor_reading_since_s(&worker->editor));
  return since_s + SAVE_PATIENCE_S;
}

UsatStatus usat_worker_save(UsatWorker* worker, UsatText* text, UsatError* error) {
  const double start_s = usat_clock_s();
  const UsatFloatMode host_mode = enter(worker);
  answer(worker);
  while (worker->status == USAT_ENGINE_SOLVING &&
         usat_lock_wait_until(worker->lock, save_deadline_s(worker, start_s))) {
  }
  worker->is_save_short = worker->planner.status == USAT_ENGINE_SOLVING;
  const char* const view = usat_text_string(&worker->reports.texts[USAT_REPORT_VIEW]);
  const UsatStatus status = usat_planner_save(&worker->planner, view, text, error);
  leave(worker, host_mode);
  return status;
}

/** Takes over `recall`. */
static void await_controls(UsatWorker* worker, UsatRecall* recall, bool is_running) {
  UsatPlanner* const planner = &worker->planner;
  worker->has_controls = false;
  worker->is_save_short = false;
  planner->wanted_test.mode = USAT_TEST_OFF;
  usat_planner_rest(planner);
  recall->is_offered = !is_running && usat_planner_play_recalled(planner);
  memcpy(recall->values, planner->wanted.values, sizeof recall->values);
  usat_handover_offer(&worker->link.recalls, recall);
}

UsatStatus usat_worker_restore(UsatWorker* worker, const char* bytes, size_t length,
                               bool is_running, float* values) {
  UsatRecall* const recall = malloc(sizeof *recall);
  if (!recall) {
    return USAT_ERROR_MEMORY;
  }
  const UsatFloatMode host_mode = enter(worker);
  const UsatStatus status = usat_editor_restore(&worker->editor, bytes, length);
  if (status) {
    free(recall);
  } else {
    await_controls(worker, recall, is_running);
    for (UsatParameterId id = 0; values && id < USAT_N_PARAMETERS; ++id) {
      if (usat_parameter(id)->stage != USAT_STAGE_HOST) {
        values[id] = worker->planner.wanted.values[id];
      }
    }
  }
  answer(worker);
  leave(worker, host_mode);
  return status;
}
