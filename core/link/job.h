// SPDX-License-Identifier: ISC

/**
 * Work with files, on a thread of its own. A file system may stall for ever, so nobody ever waits
 * for that thread. [one thread at a time, and not the audio thread]
 */

#ifndef USAT_CORE_LINK_JOB_H
#define USAT_CORE_LINK_JOB_H

#include "core/platform/thread.h"

#include <stddef.h>

typedef struct UsatFileJob UsatFileJob;

/**
 * Call `run` on a copy of the `size` bytes of `task`, and then give `wakeup`, unless that is NULL.
 * The job takes over what the task holds, and `clear` releases it. NULL, with the task cleared, if
 * memory or threads run out.
 */
UsatFileJob* usat_file_job_start(void (*run)(void* task), void (*clear)(void* task), void* task,
                                 size_t size, UsatWakeup* wakeup);

bool usat_file_job_is_done(UsatFileJob* job);

/** The job's copy. Until the job is done, touch only the parts that `run` does not write. */
void* usat_file_job_task(UsatFileJob* job);

/** Returns at once, and no wake-up comes afterwards. Accepts NULL. */
void usat_file_job_free(UsatFileJob* job);

#endif
