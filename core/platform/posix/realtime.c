// SPDX-License-Identifier: ISC

#include "core/platform/thread.h"

#include <sched.h>
#include <semaphore.h>
#include <stdlib.h>

bool usat_is_realtime_thread(void) {
  // Linux adds a flag for threads that got their priority from RealtimeKit, as PipeWire's do.
  enum { RESET_ON_FORK = 0x40000000, DEADLINE = 6 };
  // pthread_getschedparam() takes a lock, and misses a change made from outside the process.
  const int policy = sched_getscheduler(0) & ~RESET_ON_FORK;
  return policy == SCHED_FIFO || policy == SCHED_RR || policy == DEADLINE;
}

struct UsatWakeup {
  sem_t semaphore;
};

UsatWakeup* usat_wakeup_new(void) {
  UsatWakeup* const wakeup = malloc(sizeof *wakeup);
  if (wakeup && !sem_init(&wakeup->semaphore, 0, 0)) {
    return wakeup;
  }
  free(wakeup);
  return NULL;
}

void usat_wakeup_free(UsatWakeup* wakeup) {
  if (wakeup) {
    sem_destroy(&wakeup->semaphore);
    free(wakeup);
  }
}

void usat_wakeup_give(UsatWakeup* wakeup) {
  sem_post(&wakeup->semaphore);
}

void usat_wakeup_wait(UsatWakeup* wakeup) {
  while (sem_wait(&wakeup->semaphore)) {
    // A debugger has interrupted the wait
  }
  while (!sem_trywait(&wakeup->semaphore)) {
  }
}
