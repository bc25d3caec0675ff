// SPDX-License-Identifier: ISC

#include "core/platform/clock.h"
#include "core/platform/thread.h"
#include "core/platform/windows/system.h"

#include <math.h>
#include <stdlib.h>

struct UsatLock {
  SRWLOCK mutex;
  CONDITION_VARIABLE condition;
};

UsatLock* usat_lock_new(void) {
  UsatLock* const lock = malloc(sizeof *lock);
  if (lock) {
    InitializeSRWLock(&lock->mutex);
    InitializeConditionVariable(&lock->condition);
  }
  return lock;
}

void usat_lock_free(UsatLock* lock) {
  free(lock);
}

void usat_lock_acquire(UsatLock* lock) {
  AcquireSRWLockExclusive(&lock->mutex);
}

void usat_lock_release(UsatLock* lock) {
  ReleaseSRWLockExclusive(&lock->mutex);
}

bool usat_lock_wait_until(UsatLock* lock, double deadline_s) {
  const double left_s = deadline_s - usat_clock_s();
  if (left_s > 0) {
    const DWORD duration_ms = (DWORD)ceil(1e3 * fmin(left_s, 3600.0));
    SleepConditionVariableSRW(&lock->condition, &lock->mutex, duration_ms, 0);
  }
  return usat_clock_s() < deadline_s;
}

void usat_lock_notify(UsatLock* lock) {
  WakeAllConditionVariable(&lock->condition);
}
