// SPDX-License-Identifier: ISC

/** Threads that owe nothing to the host's thread that starts them. */

#ifndef USAT_PLUGIN_THREAD_H
#define USAT_PLUGIN_THREAD_H

#include "core/base/attributes.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>

/** Sleeps, using no CPU, and calls a function after it has been woken. */
typedef struct {
  void (*work)(void* context);
  void* context;
  pthread_t handle;
  sem_t alarm;
  atomic_bool must_end; ///< Relaxed: the semaphore orders it
  bool is_started;
} UsatThread;

/**
 * Start with ordinary priority, a stack that suits the solver, no signals and the default
 * floating-point mode. `thread` is {0}, and must not move afterwards.
 */
bool usat_thread_start(UsatThread* thread, void (*work)(void* context), void* context);

/** Have `work` called, once for all the wakes so far. It sees what the waker has written. */
USAT_REALTIME void usat_thread_wake(UsatThread* thread);

/** Wait for a running `work` to return, and end the thread if it was started. It may still be
 * woken. */
void usat_thread_stop(UsatThread* thread);

/** Release a thread that has been stopped, once nothing can wake it any more. */
void usat_thread_clear(UsatThread* thread);

#endif
