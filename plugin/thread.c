// SPDX-License-Identifier: ISC

#include "plugin/thread.h"

#include <stddef.h>

static void serve(void* argument) {
  UsatThread* const thread = argument;
  for (;;) {
    usat_wakeup_wait(thread->wakeup);
    if (atomic_load_explicit(&thread->must_end, memory_order_relaxed)) {
      return;
    }
    thread->work(thread->context);
  }
}

bool usat_thread_start(UsatThread* thread, void (*work)(void* context), void* context) {
  thread->work = work;
  thread->context = context;
  atomic_init(&thread->must_end, false);
  thread->wakeup = usat_wakeup_new();
  thread->handle = thread->wakeup ? usat_system_thread_start(serve, thread) : NULL;
  if (!thread->handle) {
    usat_thread_clear(thread);
  }
  return thread->handle != NULL;
}

void usat_thread_wake(UsatThread* thread) {
  usat_wakeup_give(thread->wakeup);
}

void usat_thread_stop(UsatThread* thread) {
  if (thread->handle) {
    atomic_store_explicit(&thread->must_end, true, memory_order_relaxed);
    usat_thread_wake(thread);
    usat_system_thread_join(thread->handle);
    thread->handle = NULL;
  }
}

void usat_thread_clear(UsatThread* thread) {
  usat_wakeup_free(thread->wakeup);
  thread->wakeup = NULL;
}
