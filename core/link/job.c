// SPDX-License-Identifier: ISC

#include "core/link/job.h"

#include <stdlib.h>
#include <string.h>

/** Whichever of the caller and the thread is the last to end frees it. */
struct UsatFileJob {
  void (*run)(void* task);
  void (*clear)(void* task);
  UsatWakeup* wakeup;
  UsatSystemThread* thread;

  UsatLock* lock; ///< Guards the two below
  bool has_thread_ended;
  bool has_caller_ended;

  max_align_t task[];
};

static void release(UsatFileJob* job) {
  job->clear(job->task);
  usat_lock_free(job->lock);
  free(job);
}

static void run_task(void* context) {
  UsatFileJob* const job = context;
  job->run(job->task);

  usat_lock_acquire(job->lock);
  job->has_thread_ended = true;
  const bool is_last = job->has_caller_ended;
  if (!is_last && job->wakeup) {
    usat_wakeup_give(job->wakeup);
  }
  usat_lock_release(job->lock);
  if (is_last) {
    release(job);
  }
}

UsatFileJob* usat_file_job_start(void (*run)(void* task), void (*clear)(void* task), void* task,
                                 size_t size, UsatWakeup* wakeup) {
  UsatFileJob* const job = malloc(sizeof *job + size);
  if (!job) {
    clear(task);
    return NULL;
  }
  *job = (UsatFileJob){.run = run, .clear = clear, .wakeup = wakeup, .lock = usat_lock_new()};
  memcpy(job->task, task, size);
  job->thread = job->lock ? usat_system_thread_start(run_task, job) : NULL;
  if (!job->thread) {
    release(job);
    return NULL;
  }
  return job;
}

bool usat_file_job_is_done(UsatFileJob* job) {
  usat_lock_acquire(job->lock);
  const bool has_ended = job->has_thread_ended;
  usat_lock_release(job->lock);
  return has_ended;
}

void* usat_file_job_task(UsatFileJob* job) {
  return job->task;
}

void usat_file_job_free(UsatFileJob* job) {
  if (!job) {
    return;
  }
  UsatSystemThread* const thread = job->thread;
  usat_lock_acquire(job->lock);
  job->has_caller_ended = true;
  const bool is_last = job->has_thread_ended;
  usat_lock_release(job->lock);
  if (is_last) {
    usat_system_thread_join(thread);
    release(job);
  } else {
    usat_system_thread_abandon(thread);
  }
}
