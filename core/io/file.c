// SPDX-License-Identifier: ISC

#include "core/io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static UsatStatus fail(UsatError* error, const char* verb, const char* path, int code) {
  char reason[128] = "unknown error";
  strerror_r(code, reason, sizeof reason);
  return USAT_FAIL(error, USAT_ERROR_FILE, "cannot %s %s: %s; check the path and its permissions",
                   verb, path, reason);
}

static UsatStatus read_all(int descriptor, const char* path, size_t max_bytes, UsatText* text,
                           UsatError* error) {
  for (size_t n_total = 0; n_total <= max_bytes;) {
    char block[16384];
    const ssize_t n_read = read(descriptor, block, sizeof block);
    if (n_read < 0 && errno != EINTR) {
      return fail(error, "read", path, errno);
    }
    if (n_read >= 0) {
      usat_text_append(text, block, (size_t)n_read);
      n_total += (size_t)n_read;
    }
    if (!n_read) {
      return usat_text_status(text, error);
    }
  }
  return USAT_FAIL(error, USAT_ERROR_LIMIT,
                   "%s is larger than the limit of %zu kB; check that it is the right file", path,
                   max_bytes / 1024);
}

UsatStatus usat_file_read(const char* path, size_t max_bytes, UsatText* text, UsatError* error) {
  // Opening a pipe would wait for a writer, perhaps for ever. Reads may wait for one that exists.
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) {
    return fail(error, "read", path, errno);
  }
  fcntl(descriptor, F_SETFL, 0);
  const UsatStatus status = read_all(descriptor, path, max_bytes, text, error);
  close(descriptor);
  return status;
}

/** Creates a file beside the target. Unlike mkstemp, this leaves the permissions to the umask. */
static void open_temporary(UsatDraft* draft) {
  for (unsigned attempt = 0; attempt < 100; ++attempt) {
    UsatText name = {0};
    usat_text_printf(&name, "%s.%ld-%u.part", draft->path, (long)getpid(), attempt);
    errno = ENOMEM;
    if (!name.has_failed) {
      draft->descriptor = open(name.bytes, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (draft->descriptor >= 0) {
      draft->temporary_path = name.bytes;
      return;
    }
    const int code = errno;
    usat_text_clear(&name);
    errno = code;
    if (code != EEXIST) {
      return;
    }
  }
}

UsatStatus usat_draft_open(UsatDraft* draft, const char* path, UsatError* error) {
  struct stat target;
  const bool exists = !stat(path, &target);
  const bool is_file = exists && S_ISREG(target.st_mode);

  // Renaming onto a link would replace the link, so follow it first.
  *draft = (UsatDraft){-1, is_file ? realpath(path, NULL) : strdup(path), NULL};
  if (draft->path && exists && !is_file) {
    draft->descriptor = open(path, O_WRONLY | O_CLOEXEC);
  } else if (draft->path && (!exists || !access(path, W_OK))) {
    open_temporary(draft);
  }
  if (draft->descriptor < 0) {
    const UsatStatus status = fail(error, "write", path, errno);
    usat_draft_discard(draft);
    return status;
  }
  if (is_file) {
    fchmod(draft->descriptor, target.st_mode & 0777U);
  }
  return USAT_OK;
}

UsatStatus usat_draft_commit(UsatDraft* draft, UsatError* error) {
  UsatStatus status = USAT_OK;
  if (close(draft->descriptor) ||
      (draft->temporary_path && rename(draft->temporary_path, draft->path))) {
    status = fail(error, "write", draft->path, errno);
  } else {
    free(draft->temporary_path);
    draft->temporary_path = NULL;
  }
  draft->descriptor = -1;
  usat_draft_discard(draft);
  return status;
}

void usat_draft_discard(UsatDraft* draft) {
  if (draft->descriptor >= 0) {
    close(draft->descriptor);
  }
  if (draft->temporary_path) {
    unlink(draft->temporary_path);
  }
  free(draft->temporary_path);
  free(draft->path);
  *draft = (UsatDraft){-1, NULL, NULL};
}

UsatStatus usat_file_write(const char* path, const UsatText* text, UsatError* error) {
  UsatDraft draft;
  UsatStatus status = usat_text_status(text, error);
  if (status || (status = usat_draft_open(&draft, path, error))) {
    return status;
  }
  for (size_t n_done = 0; n_done < text->length;) {
    const ssize_t n_written = write(draft.descriptor, text->bytes + n_done, text->length - n_done);
    if (n_written < 0 && errno != EINTR) {
      status = fail(error, "write", path, errno);
      usat_draft_discard(&draft);
      return status;
    }
    n_done += n_written > 0 ? (size_t)n_written : 0;
  }
  return usat_draft_commit(&draft, error);
}
