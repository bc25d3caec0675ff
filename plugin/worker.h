// SPDX-License-Identifier: ISC

/** All of the engine that is not the audio thread, and the link between the two. */

#ifndef USAT_PLUGIN_WORKER_H
#define USAT_PLUGIN_WORKER_H

#include "plugin/engine_types.h"
#include "plugin/handover.h"
#include "plugin/request.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/** Tells the audio thread of a restore, after which it sends its controls again. */
typedef struct {
  bool is_offered; ///< The program for `values` has been offered
  float values[USAT_N_PARAMETERS];
} UsatRecall;

/** All that the audio thread shares with the others. */
typedef struct {
  UsatMailbox mailbox;                  ///< From the audio thread
  UsatHandover programs;                ///< Of UsatProgram
  UsatHandover recalls;                 ///< Of UsatRecall
  UsatHandover reports[USAT_N_REPORTS]; ///< Of UsatText
  /**
   * The serial of the last request read, above its status. The worker stores it with release after
   * it has offered the program, so whoever acquires USAT_ENGINE_READY finds that program.
   */
  _Atomic uint64_t progress;
  atomic_uint n_state_changes; ///< The worker writes it. Relaxed: a save takes the worker's lock
} UsatLink;

typedef struct UsatWorker UsatWorker;

/** NULL if memory or threads run out. */
UsatWorker* usat_worker_new(const UsatEngineConfig* config);

void usat_worker_free(UsatWorker* worker);

UsatLink* usat_worker_link(UsatWorker* worker);

/** Have the mailbox read and the returned objects freed. */
USAT_REALTIME void usat_worker_wake(UsatWorker* worker);

/** The status of the request with this serial: USAT_ENGINE_SOLVING until it has been answered. */
USAT_REALTIME UsatEngineStatus usat_worker_status(const UsatWorker* worker, uint32_t serial);

/** Block until the request with this serial, the last one sent, has been answered. */
void usat_worker_wait(UsatWorker* worker, uint32_t serial);

UsatStatus usat_worker_save(UsatWorker* worker, UsatText* text, UsatError* error);

/**
 * While audio is running, the controls alone decide what is heard, and they may follow later.
 * Otherwise the recalled program is offered at once, to be there for the first block.
 */
UsatStatus usat_worker_restore(UsatWorker* worker, const char* bytes, size_t length,
                               bool is_running);

#endif
