// SPDX-License-Identifier: ISC

#include "ui/model/files/job.h"

#include "core/io/file.h"

static UsatStatus list(UsatFileTask* task) {
  UsatError* const error = &task->file.error;
  UsatStatus status = usat_folder_list(&task->folder, task->path, error);
  if (status && task->action == USAT_ACTION_LIST_ANY) {
    char home[USAT_PATH_SIZE];
    usat_home_folder(home);
    status = usat_folder_list(&task->folder, home, error);
    status = status ? usat_folder_list(&task->folder, "/", error) : status;
  }
  return status;
}

static UsatStatus save(UsatFileTask* task) {
  UsatLoad* const file = &task->file;
  const char* const path = usat_text_string(&file->path);
  task->is_name_taken = task->action == USAT_ACTION_SAVE && usat_path_kind(path) == USAT_PATH_FILE;
  return task->is_name_taken ? USAT_OK : usat_file_write(path, &file->bytes, &file->error);
}

static void run(void* context) {
  UsatFileTask* const task = context;
  if (task->action < USAT_ACTION_OPEN || usat_path_kind(task->path) == USAT_PATH_FOLDER) {
    task->file.status = list(task);
  } else if (task->action == USAT_ACTION_OPEN) {
    usat_load_run(&task->file);
  } else {
    task->file.status = save(task);
  }
}

static void clear(void* context) {
  UsatFileTask* const task = context;
  usat_load_clear(&task->file);
  usat_folder_clear(&task->folder);
}

UsatFileJob* usat_file_task_start(UsatFileTask* task) {
  return usat_file_job_start(run, clear, task, sizeof *task, NULL);
}
