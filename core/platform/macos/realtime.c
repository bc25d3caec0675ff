// SPDX-License-Identifier: ISC

// Mach has what macOS lacks of POSIX: there, sem_init() always fails.

#include "core/platform/thread.h"

#include <mach/mach.h>
#include <pthread.h>
#include <stdlib.h>

bool usat_is_realtime_thread(void) {
  thread_time_constraint_policy_data_t policy;
  mach_msg_type_number_t n_words = THREAD_TIME_CONSTRAINT_POLICY_COUNT;
  boolean_t is_default = FALSE; // Set if the thread has no such policy
  return thread_policy_get(pthread_mach_thread_np(pthread_self()), THREAD_TIME_CONSTRAINT_POLICY,
                           (thread_policy_t)&policy, &n_words, &is_default) == KERN_SUCCESS &&
         !is_default;
}

struct UsatWakeup {
  semaphore_t semaphore;
};

UsatWakeup* usat_wakeup_new(void) {
  UsatWakeup* const wakeup = malloc(sizeof *wakeup);
  if (wakeup &&
      semaphore_create(mach_task_self(), &wakeup->semaphore, SYNC_POLICY_FIFO, 0) == KERN_SUCCESS) {
    return wakeup;
  }
  free(wakeup);
  return NULL;
}

void usat_wakeup_free(UsatWakeup* wakeup) {
  if (wakeup) {
    semaphore_destroy(mach_task_self(), wakeup->semaphore);
    free(wakeup);
  }
}

void usat_wakeup_give(UsatWakeup* wakeup) {
  semaphore_signal(wakeup->semaphore);
}

void usat_wakeup_wait(UsatWakeup* wakeup) {
  while (semaphore_wait(wakeup->semaphore) == KERN_ABORTED) {
    // A debugger has interrupted the wait
  }
  while (semaphore_timedwait(wakeup->semaphore, (mach_timespec_t){0, 0}) == KERN_SUCCESS) {
  }
}
