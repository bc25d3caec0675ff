// SPDX-License-Identifier: ISC

#include "plugin/worker.h"

#include "core/dsp/chain.h"
#include "core/format/standard.h"
#include "core/io/settings/snapshot.h"
#include "plugin/planner.h"
#include "plugin/reports.h"

#include <fenv.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/** How long a save waits for a solve. Hosts save on the thread of their interface. */
enum { SAVE_PATIENCE_NS = 500000000, NS_PER_S = 1000000000 };

struct UsatWorker {
  UsatEngineConfig config;
  UsatLink link;
  UsatThread thread;

  /** Guards all below. Its holder is the mailbox's reader and the giver of each hand-over. */
  pthread_mutex_t lock;
  pthread_cond_t has_progressed;
  UsatPlanner planner;
  UsatReports reports;
  UsatText layout_options;
  uint32_t serial;
  bool has_controls;  ///< A request has come since the start and since the last restore
  bool is_refusing;   ///< The last edit or restore was refused, and no control has moved since
  bool is_save_short; ///< The last save could not wait for its solution
};

static void count_state_change(UsatWorker* worker) {
  atomic_fetch_add_explicit(&worker->link.n_state_changes, 1, memory_order_relaxed);
}

static void refuse(UsatWorker* worker, const char* message) {
  worker->is_refusing = true;
  usat_reports_set_notice(&worker->reports, true, message);
}

static void accept_with(UsatWorker* worker, const char* notes) {
  worker->is_refusing = false;
  usat_reports_set_notice(&worker->reports, false, notes);
}

static void read_controls(UsatWorker* worker, const float* values) {
  float* const wanted = worker->planner.wanted.values;
  if (worker->has_controls && !usat_same_program_values(wanted, values)) {
    worker->is_refusing = false;
    for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
      const UsatParameterId id = usat_format_parameter(side);
      if (values[id] != wanted[id] && values[id] != USAT_FORMAT_CUSTOM) {
        accept_with(worker, ""); // What was said of a layout no longer matters
      }
    }
  }
  memcpy(wanted, values, sizeof worker->planner.wanted.values);
  worker->has_controls = true;
}

static void read_edit(UsatWorker* worker, const UsatEdit* edit) {
  UsatText notes = {0};
  UsatError error;
  if (usat_edit_apply(edit, &worker->planner.wanted, &worker->layout_options, &notes, &error)) {
    refuse(worker, error.message);
  } else if (edit->kind != USAT_EDIT_LAYOUT_OPTIONS) {
    accept_with(worker, usat_text_string(&notes));
    usat_reports_touch_custom(&worker->reports);
    count_state_change(worker);
  }
  usat_text_clear(&notes);
}

static void read_mailbox(UsatWorker* worker) {
  const UsatRequest* const request = usat_mailbox_receive(&worker->link.mailbox);
  if (!request) {
    return;
  }
  worker->serial = request->serial;
  worker->planner.wanted_test = request->test;
  usat_reports_set_watch(&worker->reports, request->watch);
  read_controls(worker, request->values);
  UsatEdit edit;
  for (size_t offset = 0; usat_request_next_edit(request, &offset, &edit);) {
    read_edit(worker, &edit);
  }
  if (request->has_lost_edit) {
    refuse(worker, "a layout or preset is too long for a message; send its file's path instead");
  }
}

/** Tell the audio thread, and whoever waits, how things stand. */
static void publish(UsatWorker* worker) {
  const UsatPlanner* const planner = &worker->planner;
  if (worker->is_save_short && planner->status != USAT_ENGINE_SOLVING) {
    worker->is_save_short = false;
    count_state_change(worker);
  }
  usat_reports_write_message(&worker->reports, planner);

  const bool is_refusal = worker->is_refusing && planner->status == USAT_ENGINE_READY;
  const uint64_t status = is_refusal ? USAT_ENGINE_FAILED : planner->status;
  atomic_store_explicit(&worker->link.progress, (uint64_t)worker->serial << 32U | status,
                        memory_order_release);
  pthread_cond_broadcast(&worker->has_progressed);
}

static void catch_up(UsatWorker* worker) {
  read_mailbox(worker);
  if (worker->has_controls) {
    usat_planner_update(&worker->planner);
  }
  publish(worker);
}

static void work(void* context) {
  UsatWorker* const worker = context;
  pthread_mutex_lock(&worker->lock);
  catch_up(worker);
  usat_reports_write_for_window(&worker->reports, &worker->planner);
  usat_handover_sweep(&worker->link.programs);
  usat_handover_sweep(&worker->link.recalls);
  pthread_mutex_unlock(&worker->lock);
}

static void free_program(void* program) {
  usat_program_free(program);
}

static bool init_lock(UsatWorker* worker) {
  pthread_condattr_t attributes;
  if (pthread_condattr_init(&attributes)) {
    return false;
  }
  bool is_made = !pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC) &&
                 !pthread_cond_init(&worker->has_progressed, &attributes);
  pthread_condattr_destroy(&attributes);
  if (is_made && pthread_mutex_init(&worker->lock, NULL)) {
    pthread_cond_destroy(&worker->has_progressed);
    is_made = false;
  }
  return is_made;
}

UsatWorker* usat_worker_new(const UsatEngineConfig* config) {
  UsatWorker* const worker = calloc(1, sizeof *worker);
  if (!worker || !init_lock(worker)) {
    free(worker);
    return NULL;
  }
  worker->config = *config;
  UsatLink* const link = &worker->link;
  usat_mailbox_init(&link->mailbox);
  usat_handover_init(&link->programs, free_program);
  usat_handover_init(&link->recalls, free);
  atomic_init(&link->progress, USAT_ENGINE_READY);
  atomic_init(&link->n_state_changes, 0);
  usat_reports_init(&worker->reports, &worker->config, link->reports);
  if (!usat_planner_init(&worker->planner, &worker->config, &link->programs, &worker->thread) ||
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
  // The worker drives the solve job, and the job wakes the worker: hence the order.
  usat_thread_stop(&worker->thread);
  usat_planner_clear(&worker->planner);
  usat_thread_clear(&worker->thread);

  usat_reports_clear(&worker->reports);
  usat_handover_clear(&worker->link.programs);
  usat_handover_clear(&worker->link.recalls);
  usat_text_clear(&worker->layout_options);
  pthread_cond_destroy(&worker->has_progressed);
  pthread_mutex_destroy(&worker->lock);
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
  pthread_mutex_lock(&worker->lock);
  while (usat_worker_status(worker, serial) == USAT_ENGINE_SOLVING) {
    pthread_cond_wait(&worker->has_progressed, &worker->lock);
  }
  pthread_mutex_unlock(&worker->lock);
}

/** Let a host's thread act as the worker, with the worker's arithmetic, until leave(). */
static void enter(UsatWorker* worker, fenv_t* host_mode) {
  fegetenv(host_mode);
  fesetenv(FE_DFL_ENV);
  pthread_mutex_lock(&worker->lock);
}

static void leave(UsatWorker* worker, const fenv_t* host_mode) {
  pthread_mutex_unlock(&worker->lock);
  fesetenv(host_mode);
  usat_worker_wake(worker);
}

UsatStatus usat_worker_save(UsatWorker* worker, UsatText* text, UsatError* error) {
  struct timespec deadline;
  clock_gettime(CLOCK_MONOTONIC, &deadline);
  deadline.tv_nsec += SAVE_PATIENCE_NS;
  deadline.tv_sec += deadline.tv_nsec / NS_PER_S;
  deadline.tv_nsec %= NS_PER_S;

  fenv_t host_mode;
  enter(worker, &host_mode);
  catch_up(worker);
  while (worker->planner.status == USAT_ENGINE_SOLVING &&
         !pthread_cond_timedwait(&worker->has_progressed, &worker->lock, &deadline)) {
  }
  worker->is_save_short = worker->planner.status == USAT_ENGINE_SOLVING;
  const UsatStatus status = usat_planner_save(&worker->planner, text, error);
  leave(worker, &host_mode);
  return status;
}

/** Make a snapshot the wanted settings and the recalled answer, or leave both as they were. */
static UsatStatus read_snapshot(UsatPlanner* planner, const char* bytes, size_t length,
                                UsatError* error) {
  UsatAnswer answer = {0};
  UsatSettings wanted;
  usat_settings_init(&answer.settings);
  UsatStatus status = usat_snapshot_read(bytes, length, &answer.settings, &answer.solution, error);
  if (!status) {
    status = usat_settings_copy(&wanted, &answer.settings, error);
  }
  if (status) {
    usat_answer_clear(&answer);
    return status;
  }
  usat_settings_clear(&planner->wanted);
  planner->wanted = wanted;
  usat_answer_clear(&planner->recalled);
  planner->recalled = answer;
  return USAT_OK;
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
                               bool is_running) {
  fenv_t host_mode;
  enter(worker, &host_mode);
  catch_up(worker); // So that no earlier edit lands on top of the state

  UsatError error;
  UsatRecall* const recall = malloc(sizeof *recall);
  const UsatStatus status =
      recall ? read_snapshot(&worker->planner, bytes, length, &error) : USAT_FAIL_MEMORY(&error);
  if (status) {
    free(recall);
    refuse(worker, error.message);
  } else {
    accept_with(worker, "");
    usat_reports_touch_custom(&worker->reports);
    await_controls(worker, recall, is_running);
  }
  publish(worker);
  leave(worker, &host_mode);
  return status;
}
