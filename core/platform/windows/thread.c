// SPDX-License-Identifier: ISC

// A new thread inherits neither priority nor floating-point mode here.

#include "core/platform/thread.h"

#include "core/platform/module.h"
#include "core/platform/windows/system.h"

#include <process.h>
#include <stdlib.h>

/** Belongs to the new thread. A UsatSystemThread is the thread's handle itself. */
typedef struct {
  void (*run)(void* context);
  void* context;
} Task;

static unsigned __stdcall begin(void* argument) {
  const Task task = *(Task*)argument;
  free(argument);
  task.run(task.context);
  return 0;
}

UsatSystemThread* usat_system_thread_start(void (*run)(void* context), void* context) {
  Task* const task = malloc(sizeof *task);
  if (!task) {
    return NULL;
  }
  *task = (Task){run, context};
  const uintptr_t handle =
      _beginthreadex(NULL, USAT_STACK_BYTES, begin, task, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  if (!handle) {
    free(task);
  }
  return (UsatSystemThread*)handle; // NOLINT(performance-no-int-to-ptr)
}

void usat_system_thread_join(UsatSystemThread* thread) {
  WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
}

void usat_system_thread_abandon(UsatSystemThread* thread) {
  usat_module_keep();
  CloseHandle(thread);
}
