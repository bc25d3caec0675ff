// SPDX-License-Identifier: ISC

#include "core/platform/clock.h"
#include "core/platform/thread.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>

struct UsatLock {
  pthread_mutex_t mutex;
  pthread_cond_t condition;
};

static struct timespec timespec_of(double time_s) {
  const double whole_s = floor(time_s);
  return (struct timespec){(time_t)whole_s, (long)(1e9 * (time_s - whole_s))};
}

#ifdef __APPLE__ // Its conditions know only the time of day, but can wait for a duration.

static int init_condition(pthread_cond_t* condition) {
  return pthread_cond_init(condition, NULL);
}

static void wait_for(UsatLock* lock, double duration_s) {
  const struct timespec duration = timespec_of(duration_s);
  pthread_cond_timedwait_relative_np(&lock->condition, &lock->mutex, &duration);
}

#else

static int init_condition(pthread_cond_t* condition) {
  pthread_condattr_t attributes;
  int code = pthread_condattr_init(&attributes);
  if (!code) {
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    code = pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
  }
  return code;
}

static void wait_for(UsatLock* lock, double duration_s) {
  const struct timespec deadline = timespec_of(usat_clock_s() + duration_s);
  pthread_cond_timedwait(&lock->condition, &lock->mutex, &deadline);
}

#endif

UsatLock* usat_lock_new(void) {
  UsatLock* const lock = malloc(sizeof *lock);
  if (lock && !pthread_mutex_init(&lock->mutex, NULL)) {
    if (!init_condition(&lock->condition)) {
      return lock;
    }
    pthread_mutex_destroy(&lock->mutex);
  }
  free(lock);
  return NULL;
}

void usat_lock_free(UsatLock* lock) {
  if (lock) {
    pthread_cond_destroy(&lock->condition);
    pthread_mutex_destroy(&lock->mutex);
    free(lock);
  }
}

void usat_lock_acquire(UsatLock* lock) {
  pthread_mutex_lock(&lock->mutex);
}

void usat_lock_release(UsatLock* lock) {
  pthread_mutex_unlock(&lock->mutex);
}

bool usat_lock_wait_until(UsatLock* lock, double deadline_s) {
  const double left_s = deadline_s - usat_clock_s();
  if (left_s > 0) {
    wait_for(lock, fmin(left_s, 3600.0));
  }
  return usat_clock_s() < deadline_s;
}

void usat_lock_notify(UsatLock* lock) {
  pthread_cond_broadcast(&lock->condition);
}
