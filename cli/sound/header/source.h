// SPDX-License-Identifier: ISC

/** The bytes of a file or a pipe, by offset. The start of a pipe is kept, to be read again. */

#ifndef USAT_CLI_SOUND_HEADER_SOURCE_H
#define USAT_CLI_SOUND_HEADER_SOURCE_H

#include "core/base/text.h"
#include "core/platform/stream.h"

/** How much of a pipe can be looked at before its audio is read. */
enum { MAX_KEPT_BYTES = 32 * 1024 * 1024 };

typedef struct {
  const char* name;  ///< For messages; borrowed
  UsatStream stream; ///< USAT_NO_STREAM if `kept` is all that there is
  int64_t n_bytes;   ///< -1 in a pipe
  int64_t position;  ///< Of the stream
  UsatText kept;
  bool is_keeping; ///< Clear it once nothing more is to be read twice
  int failure;     ///< Of the first read that failed, for usat_reason(); or 0
} Source;

/** "-" is standard input. Close `source` afterwards, whatever the result. */
UsatStatus source_open(Source* source, const char* path, UsatError* error);

void source_close(Source* source);

static inline bool source_is_pipe(const Source* source) {
  return source->n_bytes < 0;
}

/** Returns how many bytes there were. A pipe has none behind it or, while keeping, beyond the
 * limit. */
size_t source_read(Source* source, int64_t offset, void* bytes, size_t size);

/** Replace `text` with up to `size` bytes. */
void source_load(Source* source, int64_t offset, size_t size, UsatText* text);

#endif
