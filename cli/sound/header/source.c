// SPDX-License-Identifier: ISC

#include "cli/sound/header/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { STEP_BYTES = 16384 };

UsatStatus source_open(Source* source, const char* path, UsatError* error) {
  const bool is_standard = !strcmp(path, "-");
  *source = (Source){.name = is_standard ? "standard input" : path, .stream = USAT_STANDARD_INPUT};
  int code = is_standard ? 0 : usat_stream_open(path, USAT_OPEN_READ, &source->stream);
  if (!code) {
    const UsatFileInfo info = usat_stream_info(source->stream);
    source->is_keeping = info.kind != USAT_PATH_FILE;
    source->n_bytes = source->is_keeping ? -1 : info.n_bytes;
    source->position = source->is_keeping ? 0 : -1;
    code = info.kind == USAT_PATH_FOLDER ? EISDIR : 0;
  }
  return code ? USAT_FAIL(error, USAT_ERROR_FILE, "cannot read %s: %s; check the path", path,
                          usat_reason(code).text)
              : USAT_OK;
}

void source_close(Source* source) {
  if (source->stream != USAT_NO_STREAM && source->stream != USAT_STANDARD_INPUT) {
    usat_stream_close(source->stream);
  }
  source->stream = USAT_NO_STREAM;
  usat_text_clear(&source->kept);
}

static size_t read_on(Source* source, void* bytes, size_t size) {
  size_t n_read = 0;
  if (source->stream != USAT_NO_STREAM && !source->failure) {
    source->failure = usat_stream_read(source->stream, bytes, size, &n_read);
  }
  source->position += (int64_t)n_read;
  return n_read;
}

static size_t least(size_t a, size_t b) {
  return a < b ? a : b;
}

static void keep_until(Source* source, size_t end) {
  char step[STEP_BYTES];
  for (size_t n_read = 1; n_read && source->kept.length < end && !source->kept.has_failed;) {
    n_read = read_on(source, step, least(end - source->kept.length, sizeof step));
    usat_text_append(&source->kept, step, n_read);
  }
}

/** A pipe can only be read on to a later offset. */
static void move_to(Source* source, int64_t offset) {
  if (offset != source->position && offset < source->n_bytes) {
    source->position = usat_stream_seek(source->stream, offset, SEEK_SET);
  }
  char step[STEP_BYTES];
  for (size_t n_read = 1; n_read && source_is_pipe(source) && source->position < offset;) {
    const int64_t n_left = offset - source->position;
    n_read = read_on(source, step, n_left < STEP_BYTES ? (size_t)n_left : STEP_BYTES);
  }
}

size_t source_read(Source* source, int64_t offset, void* bytes, size_t size) {
  if (offset < 0) {
    return 0;
  }
  if (source->is_keeping && offset <= MAX_KEPT_BYTES && size <= (size_t)(MAX_KEPT_BYTES - offset)) {
    keep_until(source, (size_t)offset + size);
  }
  size_t n_kept = 0;
  if (offset < (int64_t)source->kept.length) {
    n_kept = least(size, source->kept.length - (size_t)offset);
    memcpy(bytes, source->kept.bytes + offset, n_kept);
    offset += (int64_t)n_kept;
  }
  if (source->is_keeping || n_kept == size) {
    return n_kept;
  }
  move_to(source, offset);
  return n_kept +
         (offset == source->position ? read_on(source, (char*)bytes + n_kept, size - n_kept) : 0);
}

void source_load(Source* source, int64_t offset, size_t size, UsatText* text) {
  usat_text_clear(text);
  char step[STEP_BYTES];
  for (size_t n_read = 1; n_read && text->length < size && !text->has_failed;) {
    n_read = source_read(source, offset + (int64_t)text->length, step,
                         least(size - text->length, sizeof step));
    usat_text_append(text, step, n_read);
  }
}
