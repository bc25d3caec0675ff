// SPDX-License-Identifier: ISC

#include "ui/model/files/folder.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <stdlib.h>
#include <string.h>

void usat_path_stem(const char* path, char* stem, size_t size) {
  usat_copy_line(stem, size, usat_path_name(path));
  char* const dot = strrchr(stem, '.');
  if (dot && dot != stem) {
    *dot = '\0';
  }
}

/** False if the path would be too long. */
static bool join(const char* folder, const char* name, char path[USAT_PATH_SIZE]) {
  const bool needs_slash = *name && *usat_path_name(folder);
  return usat_snprintf(path, USAT_PATH_SIZE, "%s%s%s", folder, needs_slash ? "/" : "", name) <
         USAT_PATH_SIZE;
}

UsatStatus usat_folder_resolve(const UsatFolder* folder, const char* name,
                               char path[USAT_PATH_SIZE], UsatError* error) {
  const char* base = usat_path_is_absolute(name) ? "" : folder->path;
  char home[USAT_PATH_SIZE];
  if (name[0] == '~' && (name[1] == '/' || !name[1])) {
    usat_home_folder(home);
    base = home;
    name += name[1] ? 2 : 1;
  }
  return join(base, name, path)
             ? USAT_OK
             : USAT_FAIL(error, USAT_ERROR_LIMIT, "the path is too long; use a shorter one");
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

typedef struct {
  UsatFolder folder;
  size_t capacity;
  bool has_failed;
} Listing;

static bool make_room(Listing* listing) {
  if (listing->folder.n_entries == listing->capacity && !listing->has_failed) {
    listing->capacity = 2 * listing->capacity + 16;
    UsatFolderEntry* const entries =
        realloc(listing->folder.entries, listing->capacity * sizeof *entries);
    listing->folder.entries = entries ? entries : listing->folder.entries;
    listing->has_failed = !entries;
  }
  return !listing->has_failed;
}

static void add_entry(void* context, const char* name) {
  Listing* const listing = context;
  char path[USAT_PATH_SIZE];
  if (join(listing->folder.path, name, path) && make_room(listing)) {
    UsatFolderEntry* const entry = &listing->folder.entries[listing->folder.n_entries++];
    usat_snprintf(entry->name, sizeof entry->name, "%s", name);
    entry->is_folder = usat_path_kind(path) == USAT_PATH_FOLDER;
  }
}

UsatStatus usat_folder_list(UsatFolder* folder, const char* path, UsatError* error) {
  Listing listing = {0};
  UsatFolder* const next = &listing.folder;
  int code = usat_path_resolve(path, next->path);
  if (!code) {
    code = usat_folder_visit(next->path, add_entry, &listing);
  }
  if (code || listing.has_failed) {
    usat_folder_clear(next);
    return code ? USAT_FAIL(error, USAT_ERROR_FILE, "cannot open %.300s: %s; choose another folder",
                            path, usat_reason(code).text)
                : USAT_FAIL_MEMORY(error);
  }
  if (next->entries) {
    qsort(next->entries, next->n_entries, sizeof *next->entries, compare_entries);
  }
  usat_folder_clear(folder);
  *folder = *next;
  return USAT_OK;
}

void usat_folder_clear(UsatFolder* folder) {
  free(folder->entries);
  *folder = (UsatFolder){0};
}
