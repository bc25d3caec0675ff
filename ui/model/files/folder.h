// SPDX-License-Identifier: ISC

/** A folder's listing, for the file browser. */

#ifndef USAT_UI_MODEL_FILES_FOLDER_H
#define USAT_UI_MODEL_FILES_FOLDER_H

#include "core/base/text.h"
#include "core/platform/path.h"

typedef struct {
  char name[USAT_FILE_NAME_SIZE];
  bool is_folder;
} UsatFolderEntry;

/** Starts as {0}, which is no folder yet. */
typedef struct {
  char path[USAT_PATH_SIZE]; ///< Absolute
  UsatFolderEntry* entries;  ///< Folders, then files, each by name. Hidden ones are left out
  size_t n_entries;
} UsatFolder;

/** Replace `folder` by the listing of `path`, or leave it as it was. It may block for ever. */
UsatStatus usat_folder_list(UsatFolder* folder, const char* path, UsatError* error);

/** The path of `name`, which may be absolute, start with "~" for the home folder, or be relative.
 */
UsatStatus usat_folder_resolve(const UsatFolder* folder, const char* name,
                               char path[USAT_PATH_SIZE], UsatError* error);

void usat_folder_clear(UsatFolder* folder);

/** A file's name without its folder and extension, as a line of UTF-8. */
void usat_path_stem(const char* path, char* stem, size_t size);

#endif
