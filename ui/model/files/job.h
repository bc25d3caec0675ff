// SPDX-License-Identifier: ISC

/** All that the window does with files. It is done by a UsatFileJob, so the host never waits. */

#ifndef USAT_UI_MODEL_FILES_JOB_H
#define USAT_UI_MODEL_FILES_JOB_H

#include "ui/model/files/folder.h"

#include "core/link/job.h"
#include "core/link/load.h"

typedef enum {
  USAT_ACTION_LIST_ANY, ///< List the folder, or else the home folder, or else the root
  USAT_ACTION_LIST,
  // These list the path instead, if it is a folder's.
  USAT_ACTION_OPEN,
  USAT_ACTION_SAVE,
  USAT_ACTION_REPLACE, ///< Save, even if there is such a file
} UsatFileAction;

typedef struct {
  UsatFileAction action;
  char path[USAT_PATH_SIZE]; ///< As the user gave it
  UsatLoad file;             ///< The file's whole path, its bytes, and how any action went
  UsatFolder folder;         ///< It has a path only if it has been listed
  bool is_name_taken;        ///< So nothing was saved
} UsatFileTask;

/** usat_file_job_start() for such a task. */
UsatFileJob* usat_file_task_start(UsatFileTask* task);

#endif
