// SPDX-License-Identifier: ISC

/** All of the engine that is not the audio thread, and the link between the two. */

#ifndef USAT_PLUGIN_WORKER_H
#define USAT_PLUGIN_WORKER_H

#include "core/base/handover.h"
#include "core/base/text.h"
#include "plugin/engine_types.h"
#include "plugin/request.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/** The worker has no timer. Whoever awaits it wakes it this often, to notice a stalled file. */
#define USAT_NUDGE_PERIOD_S 1.0

/** Tells the audio thread of a restore, after which it sends its controls again. */
typedef struct {
  bool is_offered; ///< The program for `values` has been offered
  float values[USAT_N_PARAMETERS];
} UsatRecall;

/** All that the audio thread and the watcher share with the others. */
typedef struct {
  UsatMailbox mailbox;                  ///< From the audio thread
  UsatHandover programs;                ///< Of UsatProgram
  UsatHandover recalls;                 ///< Of UsatRecall
  UsatHandover reports[USAT_N_REPORTS]; ///< Of UsatText

  // The worker stores these with release after it has offered the program, so whoever acquires
  // USAT_ENGINE_READY or a new count finds that program.
  _Atomic uint64_t progress; ///< The serial of the last request read, above its status
  atomic_uint n_drag_steps;  ///< The planner's

  // Relaxed: a save takes the worker's lock, and a wake follows each change of the others.
  atomic_uint n_state_changes; ///< From the worker
  atomic_uint
      watch; ///< From the watcher: 0 if nobody watches, and else new each time that watching starts
  atomic_uint n_connected[USAT_N_SIDES]; ///< From the audio thread: the track's channels, or 0
} UsatWorkerLink;

/** The calls that engine.h marks [host] are passed on to those of the same name here. */
typedef struct UsatWorker UsatWorker;

/** NULL if memory or threads run out. */
UsatWorker* usat_worker_new(const UsatEngineConfig* config);

void usat_worker_free(UsatWorker* worker);

UsatWorkerLink* usat_worker_link(UsatWorker* worker);

/** Have the link read and the returned objects freed. */
USAT_REALTIME void usat_worker_wake(UsatWorker* worker);

/** The status of the request with this serial: USAT_ENGINE_SOLVING until the worker has met it. */
USAT_REALTIME UsatEngineStatus usat_worker_status(const UsatWorker* worker, uint32_t serial);

/** Block until the request with this serial, the last one sent, has been met or has failed. */
void usat_worker_wait(UsatWorker* worker, uint32_t serial);

/** `values` are valid. */
void usat_worker_apply_controls(UsatWorker* worker, const float values[USAT_N_PARAMETERS]);

void usat_worker_apply_edit(UsatWorker* worker, const UsatEdit* edit);
void usat_worker_apply_test_signal(UsatWorker* worker, const UsatTestSignal* test);
UsatOverview usat_worker_overview(UsatWorker* worker);

/** Take the channels and rate of `config`, and offer what is heard as a program for a new chain. */
void usat_worker_reshape(UsatWorker* worker, const UsatEngineConfig* config);

UsatStatus usat_worker_save(UsatWorker* worker, const char* adapter, UsatText* text,
                            UsatError* error);

/**
 * While audio is running, the controls alone decide what is heard, and they may follow later.
 * Otherwise the recalled program is offered at once, to be there for the first block.
 */
UsatStatus usat_worker_restore(UsatWorker* worker, const char* bytes, size_t length,
                               bool is_running, UsatRestored* restored);

#endif
