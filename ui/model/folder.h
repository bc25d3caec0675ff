// SPDX-License-Identifier: ISC

/** A folder's listing, for the file browser. */

#ifndef USAT_UI_MODEL_FOLDER_H
#define USAT_UI_MODEL_FOLDER_H

#include "core/base/text.h"

#include <limits.h>

typedef struct {
  char name[NAME_MAX + 1];
  bool is_folder;
} UsatFolderEntry;

typedef enum { USAT_PATH_MISSING, USAT_PATH_FILE, USAT_PATH_FOLDER } UsatPathKind;

/** Starts as {0}, which is no folder yet. */
typedef struct {
  char path[PATH_MAX];      ///< Absolute
  UsatFolderEntry* entries; ///< Folders, then files, each by name. Hidden ones are left out
  size_t n_entries;
} UsatFolder;

/** List the folder that usat_folder_resolve() makes of `name`, or stay in this one. */
UsatStatus usat_folder_enter(UsatFolder* folder, const char* name, UsatError* error);

/** The path of `name`, which may be absolute, start with "~" for the home folder, or be relative.
 */
UsatStatus usat_folder_resolve(const UsatFolder* folder, const char* name, char path[PATH_MAX],
                               UsatError* error);

void usat_folder_clear(UsatFolder* folder);

UsatPathKind usat_path_kind(const char* path);

/** What follows the last slash. */
const char* usat_path_name(const char* path);

/** That name without its extension, as a line of UTF-8. */
void usat_path_stem(const char* path, char* stem, size_t size);

#endif
