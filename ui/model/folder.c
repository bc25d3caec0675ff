// SPDX-License-Identifier: ISC

#include "ui/model/folder.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

UsatPathKind usat_path_kind(const char* path) {
  struct stat status;
  if (stat(path, &status)) {
    return USAT_PATH_MISSING;
  }
  return S_ISDIR(status.st_mode) ? USAT_PATH_FOLDER : USAT_PATH_FILE;
}

const char* usat_path_name(const char* path) {
  const char* const slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

void usat_path_stem(const char* path, char* stem, size_t size) {
  usat_copy_line(stem, size, usat_path_name(path));
  char* const dot = strrchr(stem, '.');
  if (dot && dot != stem) {
    *dot = '\0';
  }
}

UsatStatus usat_folder_resolve(const UsatFolder* folder, const char* name, char path[PATH_MAX],
                               UsatError* error) {
  const char* base = name[0] == '/' ? "" : folder->path;
  if (name[0] == '~' && (name[1] == '/' || !name[1])) {
    const char* const home = getenv("HOME"); // NOLINT(concurrency-mt-unsafe): it has no safe form
    base = home ? home : "";
    ++name;
  }
  const bool needs_slash = name[0] != '/' && strcmp(base, "/") != 0;
  if (usat_snprintf(path, PATH_MAX, "%s%s%s", base, needs_slash ? "/" : "", name) >= PATH_MAX) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "the path is too long; use a shorter one");
  }
  return USAT_OK;
}

static int compare_entries(const void* first, const void* second) {
  const UsatFolderEntry* const a = first;
  const UsatFolderEntry* const b = second;
  if (a->is_folder != b->is_folder) {
    return b->is_folder - a->is_folder;
  }
  size_t i = 0;
  while (a->name[i] && usat_lower_case(a->name[i]) == usat_lower_case(b->name[i])) {
    ++i;
  }
  return usat_lower_case(a->name[i]) - usat_lower_case(b->name[i]);
}

static int is_shown(const struct dirent* entry) {
  return entry->d_name[0] != '.';
}

UsatStatus usat_folder_enter(UsatFolder* folder, const char* name, UsatError* error) {
  char path[PATH_MAX];
  const UsatStatus status = usat_folder_resolve(folder, name, path, error);
  if (status) {
    return status;
  }
  UsatFolder next = {0};
  struct dirent** found = NULL;
  const int n_found = realpath(path, next.path) ? scandir(next.path, &found, is_shown, NULL) : -1;
  if (n_found < 0) {
    char reason[128] = "";
    strerror_r(errno, reason, sizeof reason);
    return USAT_FAIL(error, USAT_ERROR_FILE, "cannot open %.300s: %s; choose another folder", path,
                     reason);
  }

  next.entries = calloc((size_t)n_found + 1, sizeof *next.entries);
  for (int i = 0; i < n_found; ++i) {
    // Joined by hand, since a file may be called "~".
    if (next.entries &&
        usat_snprintf(path, sizeof path, "%s/%s", next.path, found[i]->d_name) < PATH_MAX) {
      UsatFolderEntry* const entry = &next.entries[next.n_entries++];
      usat_snprintf(entry->name, sizeof entry->name, "%s", found[i]->d_name);
      entry->is_folder = usat_path_kind(path) == USAT_PATH_FOLDER;
    }
    free(found[i]);
  }
  free(found);
  if (!next.entries) {
    return USAT_FAIL_MEMORY(error);
  }
  qsort(next.entries, next.n_entries, sizeof *next.entries, compare_entries);
  usat_folder_clear(folder);
  *folder = next;
  return USAT_OK;
}

void usat_folder_clear(UsatFolder* folder) {
  free(folder->entries);
  *folder = (UsatFolder){0};
}
