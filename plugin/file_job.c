// SPDX-License-Identifier: ISC

#include "plugin/file_job.h"

#include "core/io/file.h"
#include "core/io/layout/reader.h"
#include "core/io/matrix/reader.h"
#include "core/io/settings/head_file.h"
#include "core/io/settings/settings_json.h"
#include "core/platform/thread.h"

#include <stdlib.h>

/** Whichever of the caller and the thread is the last to end frees it. */
struct UsatFileJob {
  UsatEditKind kind;
  UsatText path;
  UsatThread* listener;
  UsatSystemThread* thread;
  UsatFileContents contents; ///< The thread's until it has ended

  UsatLock* lock; ///< Guards the two below
  bool has_thread_ended;
  bool has_caller_ended;
};

static void release(UsatFileJob* job) {
  usat_head_release(job->contents.head);
  usat_text_clear(&job->contents.bytes);
  usat_text_clear(&job->path);
  usat_lock_free(job->lock);
  free(job);
}

static size_t max_bytes(UsatEditKind kind) {
  if (kind == USAT_EDIT_CUSTOM_FILE) {
    return USAT_MAX_SETTINGS_BYTES;
  }
  return kind == USAT_EDIT_MATRIX_FILE ? USAT_MAX_MATRIX_BYTES : USAT_MAX_LAYOUT_BYTES;
}

static void read_file(void* context) {
  UsatFileJob* const job = context;
  UsatFileContents* const contents = &job->contents;
  const char* const path = usat_file_job_path(job);
  contents->status =
      job->kind == USAT_EDIT_HEAD_FILE
          ? usat_head_load(path, &contents->head, &contents->error)
          : usat_file_read(path, max_bytes(job->kind), &contents->bytes, &contents->error);

  usat_lock_acquire(job->lock);
  job->has_thread_ended = true;
  const bool is_last = job->has_caller_ended;
  if (!is_last) {
    usat_thread_wake(job->listener);
  }
  usat_lock_release(job->lock);
  if (is_last) {
    release(job);
  }
}

UsatFileJob* usat_file_job_new(const UsatEdit* edit, UsatThread* listener) {
  UsatFileJob* const job = calloc(1, sizeof *job);
  if (!job) {
    return NULL;
  }
  job->kind = edit->kind;
  job->listener = listener;
  job->lock = usat_lock_new();
  usat_text_append(&job->path, edit->bytes, edit->length);
  if (job->lock && !job->path.has_failed) {
    job->thread = usat_system_thread_start(read_file, job);
  }
  if (!job->thread) {
    release(job);
    return NULL;
  }
  return job;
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

const char* usat_file_job_path(const UsatFileJob* job) {
  return usat_text_string(&job->path);
}

const UsatFileContents* usat_file_job_contents(UsatFileJob* job) {
  usat_lock_acquire(job->lock);
  const bool has_ended = job->has_thread_ended;
  usat_lock_release(job->lock);
  return has_ended ? &job->contents : NULL;
}
