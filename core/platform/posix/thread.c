// SPDX-License-Identifier: ISC

#include "core/platform/thread.h"

#include "core/platform/module.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>

struct UsatSystemThread {
  pthread_t handle;
};

/** Belongs to the new thread, which may outlive its UsatSystemThread. */
typedef struct {
  void (*run)(void* context);
  void* context;
} Task;

static void* begin(void* argument) {
  const Task task = *(Task*)argument;
  free(argument);
  // Hosts flush denormals to zero, and threads inherit that. The command's matrices differ then.
  fesetenv(FE_DFL_ENV);
  task.run(task.context);
  return NULL;
}

/** `inheritance` is PTHREAD_EXPLICIT_SCHED or PTHREAD_INHERIT_SCHED. */
static bool create(pthread_t* handle, Task* task, int inheritance) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes)) {
    return false;
  }
  // The middle of the range is ordinary: 0 on Linux, 31 on macOS.
  const struct sched_param priority = {
      .sched_priority =
          (sched_get_priority_min(SCHED_OTHER) + sched_get_priority_max(SCHED_OTHER)) / 2};
  const bool is_created = !pthread_attr_setstacksize(&attributes, USAT_STACK_BYTES) &&
                          !pthread_attr_setinheritsched(&attributes, inheritance) &&
                          !pthread_attr_setschedpolicy(&attributes, SCHED_OTHER) &&
                          !pthread_attr_setschedparam(&attributes, &priority) &&
                          !pthread_create(handle, &attributes, begin, task);
  pthread_attr_destroy(&attributes);
  return is_created;
}

static bool create_without_signals(pthread_t* handle, Task* task) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  // A host that runs below ordinary priority may not raise it, and then we stay as low.
  const bool is_created =
      create(handle, task, PTHREAD_EXPLICIT_SCHED) || create(handle, task, PTHREAD_INHERIT_SCHED);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return is_created;
}

UsatSystemThread* usat_system_thread_start(void (*run)(void* context), void* context) {
  UsatSystemThread* const thread = malloc(sizeof *thread);
  Task* const task = malloc(sizeof *task);
  if (thread && task) {
    *task = (Task){run, context};
    if (create_without_signals(&thread->handle, task)) {
      return thread;
    }
  }
  free(task);
  free(thread);
  return NULL;
}

void usat_system_thread_join(UsatSystemThread* thread) {
  pthread_join(thread->handle, NULL);
  free(thread);
}

void usat_system_thread_abandon(UsatSystemThread* thread) {
  usat_module_keep();
  pthread_detach(thread->handle);
  free(thread);
}
