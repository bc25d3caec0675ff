// SPDX-License-Identifier: ISC

/**
 * One file, read on a thread of its own. A file system may stall for ever, so nobody ever waits for
 * that thread.
 */

#ifndef USAT_PLUGIN_FILE_JOB_H
#define USAT_PLUGIN_FILE_JOB_H

#include "core/base/text.h"
#include "core/binaural/head.h"
#include "plugin/edit.h"
#include "plugin/thread.h"

typedef struct {
  UsatStatus status;
  UsatError error;
  UsatText bytes;       ///< Of any file but a head's
  const UsatHead* head; ///< Share it to keep it
} UsatFileContents;

/** One thread at a time calls it. */
typedef struct UsatFileJob UsatFileJob;

/** Read an edit's file, and wake `listener` at the end. NULL if memory or threads run out. */
UsatFileJob* usat_file_job_new(const UsatEdit* edit, UsatThread* listener);

/** Returns at once, and the listener is not woken afterwards. Accepts NULL. */
void usat_file_job_free(UsatFileJob* job);

const char* usat_file_job_path(const UsatFileJob* job);

/** NULL until the reading has ended. */
const UsatFileContents* usat_file_job_contents(UsatFileJob* job);

#endif
