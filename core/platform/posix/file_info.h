// SPDX-License-Identifier: ISC

/** What paths and streams share. */

#ifndef USAT_CORE_PLATFORM_POSIX_FILE_INFO_H
#define USAT_CORE_PLATFORM_POSIX_FILE_INFO_H

#include "core/platform/path.h"

#include <sys/stat.h>

static inline UsatFileInfo usat_file_info_of(const struct stat* status) {
  UsatPathKind kind = USAT_PATH_DEVICE;
  if (S_ISREG(status->st_mode)) {
    kind = USAT_PATH_FILE;
  } else if (S_ISDIR(status->st_mode)) {
    kind = USAT_PATH_FOLDER;
  } else if (S_ISFIFO(status->st_mode) || S_ISSOCK(status->st_mode)) {
    kind = USAT_PATH_PIPE;
  }
  return (UsatFileInfo){kind, status->st_size, (uint64_t)status->st_dev, status->st_ino};
}

#endif
