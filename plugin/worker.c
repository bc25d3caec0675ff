// SPDX-License-Identifier: ISC

#include "plugin/worker.h"

#include "core/dsp/chain.h"
#include "core/dsp/float_mode.h"
#include "core/platform/clock.h"
#include "core/platform/thread.h"
#include "plugin/loader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/** How long a save waits for a solve or a new file. Hosts save on the thread of their interface. */
#define SAVE_TIMEOUT_S 0.5

struct UsatWorker {
  UsatWorkerLink link;
  UsatThread thread;

  /** Guards all below. Its holder is the mailbox's reader and the giver of each hand-over. */
  UsatLock* lock;
  UsatEngineConfig config;
  UsatPlanner planner;
  UsatReports reports;
  UsatLoader loader;
  uint32_t serial;
  UsatEngineStatus status;
  uint32_t n_short_saves; ///< Those that lacked their solution, counted when it came
  bool has_controls;      ///< Some have come since the start and since the last restore
  bool is_save_short;     ///< The last save could not wait for its solution
};

static void read_controls(UsatWorker* worker, const float* values) {
  if (worker->has_controls) {
    usat_loader_note_controls(&worker->loader, values);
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
    usat_loader_apply(&worker->loader, &edit);
  }
  if (request->has_lost_edit) {
    usat_loader_refuse(
        &worker->loader,
        "a layout or preset is too long for a message; send its file's path instead");
  }
}

static bool is_reading(const UsatWorker* worker) {
  return isfinite(usat_loader_reading_since_s(&worker->loader));
}

static UsatEngineStatus present_status(const UsatWorker* worker) {
  const UsatEngineStatus status = worker->planner.status;
  if (is_reading(worker)) {
    return USAT_ENGINE_SOLVING; // The file may well be what the controls lack
  }
  return status == USAT_ENGINE_READY && worker->loader.is_refusing ? USAT_ENGINE_FAILED : status;
}

/** Tell the audio thread, and whoever waits, how things stand. */
static void publish(UsatWorker* worker) {
  const UsatPlanner* const planner = &worker->planner;
  UsatWorkerLink* const link = &worker->link;
  if (worker->is_save_short && planner->status != USAT_ENGINE_SOLVING) {
    worker->is_save_short = false;
    ++worker->n_short_saves;
  }
  worker->status = present_status(worker);
  const bool has_failed = worker->status != USAT_ENGINE_SOLVING && usat_planner_has_failed(planner);
  const uint32_t n_connected[USAT_N_SIDES] = {link->n_connected[USAT_INPUT],
                                              link->n_connected[USAT_OUTPUT]};
  usat_reports_write_short(&worker->reports, planner, has_failed ? planner->error.message : "",
                           n_connected);

  atomic_store_explicit(&link->n_state_changes, worker->loader.n_changes + worker->n_short_saves,
                        memory_order_relaxed);
  atomic_store_explicit(&link->n_drag_steps, planner->n_drag_steps, memory_order_release);
  atomic_store_explicit(&link->progress, (uint64_t)worker->serial << 32U | worker->status,
                        memory_order_release);
  usat_lock_notify(worker->lock);
}

static void read_news(UsatWorker* worker) {
  usat_loader_collect(&worker->loader);
  read_mailbox(worker);
}

static void update(UsatWorker* worker) {
  if (worker->has_controls) {
    usat_planner_update(&worker->planner);
  }
  publish(worker);
}

static void work(void* context) {
  UsatWorker* const worker = context;
  UsatWorkerLink* const link = &worker->link;
  usat_lock_acquire(worker->lock);
  read_news(worker);
  update(worker);
  usat_reports_write_long(&worker->reports, &worker->planner,
                          atomic_load_explicit(&link->watch, memory_order_relaxed));
  usat_handover_sweep(&link->programs);
  usat_handover_sweep(&link->recalls);
  usat_lock_release(worker->lock);
}

UsatWorker* usat_worker_new(const UsatEngineConfig* config) {
  UsatWorker* const worker = calloc(1, sizeof *worker);
  if (!worker) {
    return NULL;
  }
  UsatWorkerLink* const link = &worker->link;
  usat_mailbox_init(&link->mailbox);
  usat_handover_init(&link->programs, usat_program_release);
  usat_handover_init(&link->recalls, free);
  worker->config = *config;
  worker->lock = usat_lock_new();
  worker->loader.planner = &worker->planner;
  worker->loader.reports = &worker->reports;
  worker->loader.listener = &worker->thread;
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
  usat_loader_clear(&worker->loader);
  usat_planner_clear(&worker->planner);
  usat_thread_clear(&worker->thread);

  usat_reports_clear(&worker->reports);
  usat_handover_clear(&worker->link.programs);
  usat_handover_clear(&worker->link.recalls);
  usat_lock_free(worker->lock);
  free(worker);
}

UsatWorkerLink* usat_worker_link(UsatWorker* worker) {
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
  update(worker);
  leave(worker, host_mode);
}

void usat_worker_apply_edit(UsatWorker* worker, const UsatEdit* edit) {
  const UsatFloatMode host_mode = enter(worker);
  usat_loader_apply(&worker->loader, edit);
  update(worker);
  leave(worker, host_mode);
}

void usat_worker_apply_test_signal(UsatWorker* worker, const UsatTestSignal* test) {
  const UsatFloatMode host_mode = enter(worker);
  worker->planner.wanted_test = *test;
  update(worker);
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
  update(worker);
  leave(worker, host_mode);
}

/** A file that has been stalled for a while holds up no save. */
static double save_deadline_s(const UsatWorker* worker, double start_s) {
  const double since_s = worker->planner.status == USAT_ENGINE_SOLVING
                             ? start_s
                             : fmin(start_s, usat_loader_reading_since_s(&worker->loader));
  return since_s + SAVE_TIMEOUT_S;
}

UsatStatus usat_worker_save(UsatWorker* worker, const char* adapter, UsatText* text,
                            UsatError* error) {
  const double start_s = usat_clock_s();
  const UsatFloatMode host_mode = enter(worker);
  update(worker);
  while (worker->status == USAT_ENGINE_SOLVING &&
         usat_lock_wait_until(worker->lock, save_deadline_s(worker, start_s))) {
  }
  worker->is_save_short = worker->planner.status == USAT_ENGINE_SOLVING;
  const char* const view = usat_text_string(&worker->reports.texts[USAT_REPORT_VIEW]);
  const UsatStatus status = usat_planner_save(&worker->planner, view, adapter, text, error);
  leave(worker, host_mode);
  return status;
}

/** Takes over `recall`. */
static void await_controls(UsatWorker* worker, UsatRecall* recall, bool is_running) {
  UsatPlanner* const planner = &worker->planner;
  worker->has_controls = false;
  worker->is_save_short = false;
  planner->wanted_test.mode = USAT_TEST_OFF;
  usat_planner_pause(planner);
  recall->is_offered = !is_running && usat_planner_play_recalled(planner);
  memcpy(recall->values, planner->wanted.values, sizeof recall->values);
  usat_handover_offer(&worker->link.recalls, recall);
}

UsatStatus usat_worker_restore(UsatWorker* worker, const char* bytes, size_t length,
                               bool is_running, UsatRestored* restored) {
  UsatRecall* const recall = malloc(sizeof *recall);
  if (!recall) {
    return USAT_ERROR_MEMORY;
  }
  const UsatFloatMode host_mode = enter(worker);
  const UsatStatus status = usat_loader_restore(&worker->loader, bytes, length, &restored->extras);
  if (status) {
    free(recall);
  } else {
    await_controls(worker, recall, is_running);
    for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
      const bool is_stored = usat_parameter(id)->stage != USAT_STAGE_HOST;
      restored->values[id] = is_stored ? worker->planner.wanted.values[id] : NAN;
    }
  }
  update(worker);
  leave(worker, host_mode);
  return status;
}
