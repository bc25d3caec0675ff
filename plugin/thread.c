// SPDX-License-Identifier: ISC

#include "plugin/thread.h"

#include <fenv.h>
#include <sched.h>
#include <signal.h>

/** Twice what the solver may need. Some C libraries give a thread 128 kB. */
enum { STACK_BYTES = 2 * 1024 * 1024 };

static void* serve(void* argument) {
  UsatThread* const thread = argument;
  // Hosts flush denormals to zero, and threads inherit that. The command's matrices differ then.
  fesetenv(FE_DFL_ENV);
  for (;;) {
    if (sem_wait(&thread->alarm)) {
      continue; // A debugger has interrupted the wait
    }
    while (!sem_trywait(&thread->alarm)) {
    }
    if (atomic_load_explicit(&thread->must_end, memory_order_relaxed)) {
      return NULL;
    }
    thread->work(thread->context);
  }
}

/** `inheritance` is PTHREAD_EXPLICIT_SCHED or PTHREAD_INHERIT_SCHED. */
static bool create(UsatThread* thread, int inheritance) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes)) {
    return false;
  }
  const struct sched_param priority = {0};
  const bool is_created = !pthread_attr_setstacksize(&attributes, STACK_BYTES) &&
                          !pthread_attr_setinheritsched(&attributes, inheritance) &&
                          !pthread_attr_setschedpolicy(&attributes, SCHED_OTHER) &&
                          !pthread_attr_setschedparam(&attributes, &priority) &&
                          !pthread_create(&thread->handle, &attributes, serve, thread);
  pthread_attr_destroy(&attributes);
  return is_created;
}

bool usat_thread_start(UsatThread* thread, void (*work)(void* context), void* context) {
  thread->work = work;
  thread->context = context;
  atomic_init(&thread->must_end, false);
  if (sem_init(&thread->alarm, 0, 0)) {
    return false;
  }

  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  // A host that runs below ordinary priority may not raise it, and then we stay as low.
  thread->is_started =
      create(thread, PTHREAD_EXPLICIT_SCHED) || create(thread, PTHREAD_INHERIT_SCHED);
  pthread_sigmask(SIG_SETMASK, &before, NULL);

  if (!thread->is_started) {
    sem_destroy(&thread->alarm);
  }
  return thread->is_started;
}

void usat_thread_wake(UsatThread* thread) {
  sem_post(&thread->alarm);
}

void usat_thread_stop(UsatThread* thread) {
  if (thread->is_started) {
    atomic_store_explicit(&thread->must_end, true, memory_order_relaxed);
    usat_thread_wake(thread);
    pthread_join(thread->handle, NULL);
  }
}

void usat_thread_clear(UsatThread* thread) {
  if (thread->is_started) {
    sem_destroy(&thread->alarm);
    thread->is_started = false;
  }
}
