// SPDX-License-Identifier: ISC

/** Whole files in and out. Messages name the file. [not the audio thread] */

#ifndef USAT_CORE_IO_FILE_H
#define USAT_CORE_IO_FILE_H

#include "core/base/text.h"
#include "core/platform/stream.h"

#include <stddef.h>

/** Append a file of at most `max_bytes` to `text`. A pipe that nothing writes to counts as empty.
 */
UsatStatus usat_file_read(const char* path, size_t max_bytes, UsatText* text, UsatError* error);

/** A file being written. It takes its name only when it is whole, so a failure loses nothing. */
typedef struct {
  UsatStream descriptor; ///< A temporary file can also be read, and seek
  char* path;
  char* temporary_path; ///< NULL where the target is a device or a pipe, which is written in place
} UsatDraft;

/** On success, end with either usat_draft_commit() or usat_draft_discard(). */
UsatStatus usat_draft_open(UsatDraft* draft, const char* path, UsatError* error);

/** Flush the draft to the disk, close it and put it in place. On failure it is discarded. */
UsatStatus usat_draft_commit(UsatDraft* draft, UsatError* error);

void usat_draft_discard(UsatDraft* draft);

/** Write `text` as a file, whole or not at all. */
UsatStatus usat_file_write(const char* path, const UsatText* text, UsatError* error);

#endif
