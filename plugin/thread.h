// SPDX-License-Identifier: ISC

/** A thread that works when it is woken. */

#ifndef USAT_PLUGIN_THREAD_H
#define USAT_PLUGIN_THREAD_H

#include "core/platform/thread.h"

#include <stdatomic.h>
#include <stdbool.h>

/** Sleeps, using no CPU, and calls a function after it has been woken. */
typedef struct {
  void (*work)(void* context);
  void* context;
  UsatSystemThread* handle;
  UsatWakeup* wakeup;
  atomic_bool must_end; ///< Relaxed: the wake-up orders it
} UsatThread;

/** Start as usat_system_thread_start() does. `thread` is {0}, and must not move afterwards. */
bool usat_thread_start(UsatThread* thread, void (*work)(void* context), void* context);

/** Have `work` called, once for all the wakes so far. It sees what the waker has written. */
USAT_REALTIME void usat_thread_wake(UsatThread* thread);

/** Wait for a running `work` to return, and end the thread if it was started. It may still be
 * woken. */
void usat_thread_stop(UsatThread* thread);

/** Release a thread that has been stopped, once nothing can wake it any more. */
void usat_thread_clear(UsatThread* thread);

#endif
