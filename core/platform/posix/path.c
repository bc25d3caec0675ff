// SPDX-License-Identifier: ISC

#include "core/platform/path.h"

#include "core/platform/posix/file_info.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

_Static_assert(USAT_PATH_SIZE >= PATH_MAX, "realpath() must have room");

UsatFileInfo usat_path_info(const char* path) {
  struct stat status;
  return stat(path, &status) ? (UsatFileInfo){0} : usat_file_info_of(&status);
}

const char* usat_path_name(const char* path) {
  const char* const slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

bool usat_path_is_absolute(const char* path) {
  return path[0] == '/';
}

int usat_path_resolve(const char* path, char resolved[USAT_PATH_SIZE]) {
  return realpath(path, resolved) ? 0 : errno;
}

void usat_home_folder(char path[USAT_PATH_SIZE]) {
  const char* const home = getenv("HOME"); // NOLINT(concurrency-mt-unsafe): it has no safe form
  snprintf(path, USAT_PATH_SIZE, "%s", home && *home ? home : "/");
}

int usat_path_check_writable(const char* path) {
  return access(path, W_OK) && errno != ENOENT ? errno : 0;
}

int usat_path_replace(const char* source, const char* target) {
  return rename(source, target) ? errno : 0;
}

int usat_path_remove(const char* path) {
  return unlink(path) ? errno : 0;
}

int usat_folder_visit(const char* path, void (*visit)(void* context, const char* name),
                      void* context) {
  DIR* const folder = opendir(path);
  if (!folder) {
    return errno;
  }
  // NOLINTNEXTLINE(concurrency-mt-unsafe): it is safe on a folder that no other thread has
  for (const struct dirent* entry = NULL; (entry = readdir(folder));) {
    if (entry->d_name[0] != '.') {
      visit(context, entry->d_name);
    }
  }
  closedir(folder);
  return 0;
}

UsatReason usat_reason(int code) {
  UsatReason reason = {"unknown error"};
  strerror_r(code, reason.text, sizeof reason.text);
  return reason;
}
