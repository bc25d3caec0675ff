// SPDX-License-Identifier: ISC

#include "core/platform/thread.h"

#include "core/platform/windows/system.h"

bool usat_is_realtime_thread(void) {
  // Windows has no policy for it, only priorities.
  return GetThreadPriority(GetCurrentThread()) >= THREAD_PRIORITY_HIGHEST;
}

// A UsatWakeup is the handle of an event that resets itself.

UsatWakeup* usat_wakeup_new(void) {
  return CreateEventW(NULL, FALSE, FALSE, NULL);
}

void usat_wakeup_free(UsatWakeup* wakeup) {
  if (wakeup) {
    CloseHandle(wakeup);
  }
}

void usat_wakeup_give(UsatWakeup* wakeup) {
  SetEvent(wakeup);
}

void usat_wakeup_wait(UsatWakeup* wakeup) {
  WaitForSingleObject(wakeup, INFINITE);
}
