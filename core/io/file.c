// SPDX-License-Identifier: ISC

#include "core/io/file.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static UsatStatus fail(UsatError* error, const char* verb, const char* path, int code) {
  return USAT_FAIL(error, USAT_ERROR_FILE, "cannot %s %s: %s; check the path and its permissions",
                   verb, path, usat_reason(code).text);
}

static UsatStatus read_all(UsatStream stream, const char* path, size_t max_bytes, UsatText* text,
                           UsatError* error) {
  for (size_t n_total = 0; n_total <= max_bytes;) {
    char block[16384];
    size_t n_read = 0;
    const int code = usat_stream_read(stream, block, sizeof block, &n_read);
    if (code) {
      return fail(error, "read", path, code);
    }
    usat_text_append(text, block, n_read);
    n_total += n_read;
    if (n_read < sizeof block && n_total <= max_bytes) {
      return usat_text_status(text, error);
    }
  }
  return USAT_FAIL(error, USAT_ERROR_LIMIT,
                   "%s is larger than the limit of %zu kB; check that it is the right file", path,
                   max_bytes / 1024);
}

UsatStatus usat_file_read(const char* path, size_t max_bytes, UsatText* text, UsatError* error) {
  UsatStream stream = USAT_NO_STREAM;
  const int code = usat_stream_open(path, USAT_OPEN_READ_NOW, &stream);
  if (code) {
    return fail(error, "read", path, code);
  }
  const UsatStatus status = read_all(stream, path, max_bytes, text, error);
  usat_stream_close(stream);
  return status;
}

/** Creates a file beside the target, since a rename cannot cross disks. */
static int open_temporary(UsatDraft* draft) {
  int code = EEXIST;
  for (unsigned attempt = 0; attempt < 100 && code == EEXIST; ++attempt) {
    UsatText name = {0};
    usat_text_printf(&name, "%s.%" PRIu32 "-%u.part", draft->path, usat_process_id(), attempt);
    code =
        name.has_failed ? ENOMEM : usat_stream_create(name.bytes, draft->path, &draft->descriptor);
    if (code) {
      usat_text_clear(&name);
    }
    draft->temporary_path = name.bytes;
  }
  return code;
}

static int open_draft(UsatDraft* draft, const char* path) {
  const UsatPathKind kind = usat_path_kind(path);
  // Renaming onto a link would replace the link, so follow it first.
  char resolved[USAT_PATH_SIZE];
  int code = kind == USAT_PATH_FILE ? usat_path_resolve(path, resolved) : 0;
  if (code) {
    return code;
  }
  draft->path = strdup(kind == USAT_PATH_FILE ? resolved : path);
  if (!draft->path) {
    return ENOMEM;
  }
  if (kind != USAT_PATH_FILE && kind != USAT_PATH_MISSING) {
    return usat_stream_open(path, USAT_OPEN_WRITE, &draft->descriptor);
  }
  code = usat_path_check_writable(path);
  return code ? code : open_temporary(draft);
}

UsatStatus usat_draft_open(UsatDraft* draft, const char* path, UsatError* error) {
  *draft = (UsatDraft){.descriptor = USAT_NO_STREAM};
  const int code = open_draft(draft, path);
  if (code) {
    usat_draft_discard(draft);
    return fail(error, "write", path, code);
  }
  return USAT_OK;
}

UsatStatus usat_draft_commit(UsatDraft* draft, UsatError* error) {
  // Else a power cut could leave the name on an empty file, in place of the old one.
  const int sync_code = draft->temporary_path ? usat_stream_sync(draft->descriptor) : 0;
  const int close_code = usat_stream_close(draft->descriptor);
  int code = sync_code ? sync_code : close_code;
  draft->descriptor = USAT_NO_STREAM;
  if (!code && draft->temporary_path) {
    code = usat_path_replace(draft->temporary_path, draft->path);
  }
  if (!code) {
    free(draft->temporary_path);
    draft->temporary_path = NULL;
  }
  const UsatStatus status = code ? fail(error, "write", draft->path, code) : USAT_OK;
  usat_draft_discard(draft);
  return status;
}

void usat_draft_discard(UsatDraft* draft) {
  if (draft->descriptor != USAT_NO_STREAM) {
    usat_stream_close(draft->descriptor);
  }
  if (draft->temporary_path) {
    usat_path_remove(draft->temporary_path);
  }
  free(draft->temporary_path);
  free(draft->path);
  *draft = (UsatDraft){.descriptor = USAT_NO_STREAM};
}

UsatStatus usat_file_write(const char* path, const UsatText* text, UsatError* error) {
  UsatDraft draft;
  UsatStatus status = usat_text_status(text, error);
  if (status || (status = usat_draft_open(&draft, path, error))) {
    return status;
  }
  const int code = usat_stream_write(draft.descriptor, text->bytes, text->length);
  if (code) {
    usat_draft_discard(&draft);
    return fail(error, "write", path, code);
  }
  return usat_draft_commit(&draft, error);
}
