// SPDX-License-Identifier: ISC

/**
 * Files and folders by name. Names are UTF-8, and "/" separates their parts on every system.
 * Functions that return an int give 0, or a code from errno.h. [not the audio thread]
 */

#ifndef USAT_CORE_PLATFORM_PATH_H
#define USAT_CORE_PLATFORM_PATH_H

#include <stdbool.h>
#include <stdint.h>

/** Room for a path, and for one part of it, with the NUL. */
enum { USAT_PATH_SIZE = 4096, USAT_FILE_NAME_SIZE = 768 };

typedef enum {
  USAT_PATH_MISSING, ///< Or out of reach
  USAT_PATH_FILE,    ///< An ordinary file, which has a size and can seek
  USAT_PATH_FOLDER,
  USAT_PATH_PIPE,
  USAT_PATH_DEVICE,
} UsatPathKind;

typedef struct {
  UsatPathKind kind;
  int64_t n_bytes;
  uint64_t volume;
  uint64_t index; ///< Within the volume, or 0 where the system gives none
} UsatFileInfo;

/** What a path leads to, through any links. */
UsatFileInfo usat_path_info(const char* path);

static inline UsatPathKind usat_path_kind(const char* path) {
  return usat_path_info(path).kind;
}

/** Whether two that exist are one file, under whatever names. */
static inline bool usat_same_file(UsatFileInfo a, UsatFileInfo b) {
  return a.index && a.index == b.index && a.volume == b.volume;
}

/** What follows the last separator. */
const char* usat_path_name(const char* path);

bool usat_path_is_absolute(const char* path);

/** The absolute path of something that exists, without links, "." or "..". */
int usat_path_resolve(const char* path, char resolved[USAT_PATH_SIZE]);

/** The user's home folder, or "/". */
void usat_home_folder(char path[USAT_PATH_SIZE]);

/** Fails if something that exists is protected from writing. */
int usat_path_check_writable(const char* path);

/** Rename a file in one step, over any that has the name `target`. */
int usat_path_replace(const char* source, const char* target);

int usat_path_remove(const char* path);

/**
 * Call `visit` for each entry of a folder that is not hidden, in no order. On Windows, the folder
 * "/" holds the drives.
 */
int usat_folder_visit(const char* path, void (*visit)(void* context, const char* name),
                      void* context);

typedef struct {
  char text[128];
} UsatReason;

/** A code in words, as in `printf("%s", usat_reason(code).text)`. */
UsatReason usat_reason(int code);

#endif
