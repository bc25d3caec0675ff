// SPDX-License-Identifier: ISC

/**
 * Open files, pipes and devices: unbuffered bytes, which no child process inherits. Paths are
 * UTF-8. Functions that return an int give 0, or a code for usat_reason(). [not the audio thread]
 */

#ifndef USAT_CORE_PLATFORM_STREAM_H
#define USAT_CORE_PLATFORM_STREAM_H

#include "core/platform/path.h"

#include <stddef.h>

typedef int UsatStream;

enum { USAT_NO_STREAM = -1, USAT_STANDARD_INPUT, USAT_STANDARD_OUTPUT, USAT_STANDARD_ERROR };

typedef enum {
  USAT_OPEN_READ,     ///< Opening a pipe waits for its writer
  USAT_OPEN_READ_NOW, ///< A pipe that has no writer counts as empty
  USAT_OPEN_WRITE,    ///< Something that exists, such as a device
} UsatOpenMode;

/** On failure, `*stream` is USAT_NO_STREAM. */
int usat_stream_open(const char* path, UsatOpenMode mode, UsatStream* stream);

/**
 * Make a file to write and read, or fail with EEXIST. It takes the permissions of the file at
 * `model_path` if there is one, and the usual ones otherwise.
 */
int usat_stream_create(const char* path, const char* model_path, UsatStream* stream);

/** Wait until what was written is on the disk, if the file system can tell. */
int usat_stream_sync(UsatStream stream);

/** Can fail, as when a write that was put off finds the disk full. */
int usat_stream_close(UsatStream stream);

/** Read until `size` bytes have come, or the end. `*n_read` is set on failure too. */
int usat_stream_read(UsatStream stream, void* bytes, size_t size, size_t* n_read);

/** Write all the bytes, or fail. */
int usat_stream_write(UsatStream stream, const void* bytes, size_t size);

/** The new position, or -1, as in any pipe. `whence` is SEEK_SET, SEEK_CUR or SEEK_END. */
int64_t usat_stream_seek(UsatStream stream, int64_t offset, int whence);

UsatFileInfo usat_stream_info(UsatStream stream);

bool usat_stream_is_terminal(UsatStream stream);

/** A number that no other running process has, for the names of temporary files. */
uint32_t usat_process_id(void);

#endif
