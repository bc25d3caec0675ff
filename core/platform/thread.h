// SPDX-License-Identifier: ISC

/** Threads, locks and wake-ups. Each `new` gives NULL on failure, and each `free` accepts it. */

#ifndef USAT_CORE_PLATFORM_THREAD_H
#define USAT_CORE_PLATFORM_THREAD_H

#include "core/platform/attributes.h"

#include <stdbool.h>

typedef struct UsatSystemThread UsatSystemThread;

/** Twice what the solver may need. Some C libraries give a thread 128 kB. */
enum { USAT_STACK_BYTES = 2 * 1024 * 1024 };

/**
 * Call `run` on a thread that owes nothing to the one that starts it: it has ordinary priority,
 * USAT_STACK_BYTES of stack, no signals and the default floating-point mode. NULL on failure.
 */
UsatSystemThread* usat_system_thread_start(void (*run)(void* context), void* context);

/** Wait for `run` to return, and release the thread. */
void usat_system_thread_join(UsatSystemThread* thread);

/**
 * Release a thread without waiting, as for one that may be stuck in a file system. Since it goes on
 * running our code, this calls usat_module_keep().
 */
void usat_system_thread_abandon(UsatSystemThread* thread);

/** Whether the calling thread has real-time scheduling. Costs one system call. */
USAT_REALTIME bool usat_is_realtime_thread(void);

/** A mutex, not recursive, with a condition to wait for. [not the audio thread] */
typedef struct UsatLock UsatLock;

UsatLock* usat_lock_new(void);
void usat_lock_free(UsatLock* lock);
void usat_lock_acquire(UsatLock* lock);
void usat_lock_release(UsatLock* lock);

/**
 * Release the lock until usat_lock_notify(), and take it again. May also return for no reason.
 * False once usat_clock_s() has reached `deadline_s`.
 */
bool usat_lock_wait_until(UsatLock* lock, double deadline_s);

/** Wake all that wait. */
void usat_lock_notify(UsatLock* lock);

/** A signal from any thread to one that sleeps. */
typedef struct UsatWakeup UsatWakeup;

UsatWakeup* usat_wakeup_new(void);
void usat_wakeup_free(UsatWakeup* wakeup);

/** End the present or the next wait. The sleeper then sees what this thread has written. */
USAT_REALTIME void usat_wakeup_give(UsatWakeup* wakeup);

/** Sleep until a wake-up is given. All that were given so far count as one. [one thread] */
void usat_wakeup_wait(UsatWakeup* wakeup);

#endif
