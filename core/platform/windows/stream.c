// SPDX-License-Identifier: ISC

// A stream is a descriptor of the C library, used only to keep the system's handle.

#include "core/platform/stream.h"

#include "core/platform/windows/system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>

static HANDLE handle_of(UsatStream stream) {
  return (HANDLE)_get_osfhandle(stream); // NOLINT(performance-no-int-to-ptr)
}

static int open_stream(const char* path, DWORD access, DWORD disposition, UsatStream* stream) {
  *stream = USAT_NO_STREAM;
  HANDLE handle = NULL;
  const int code = usat_open_handle(path, access, disposition, FILE_ATTRIBUTE_NORMAL, &handle);
  if (code) {
    return usat_path_kind(path) == USAT_PATH_FOLDER ? EISDIR : code;
  }
  *stream = _open_osfhandle((intptr_t)handle, _O_NOINHERIT);
  if (*stream == USAT_NO_STREAM) {
    CloseHandle(handle);
    return EMFILE;
  }
  return 0;
}

int usat_stream_open(const char* path, UsatOpenMode mode, UsatStream* stream) {
  // A pipe exists only while something has its other end, so no mode waits.
  return open_stream(path, mode == USAT_OPEN_WRITE ? GENERIC_WRITE : GENERIC_READ, OPEN_EXISTING,
                     stream);
}

int usat_stream_create(const char* path, const char* model_path, UsatStream* stream) {
  (void)model_path; // Files take their permissions from their folder
  return open_stream(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW, stream);
}

int usat_stream_sync(UsatStream stream) {
  return _commit(stream) ? EIO : 0;
}

int usat_stream_close(UsatStream stream) {
  return _close(stream) ? errno : 0;
}

/** Pipes and network drives refuse very large transfers. */
static DWORD portion(size_t n_bytes) {
  const DWORD most = 1U << 24U;
  return n_bytes < most ? (DWORD)n_bytes : most;
}

int usat_stream_read(UsatStream stream, void* bytes, size_t size, size_t* n_read) {
  *n_read = 0;
  for (DWORD n_more = 1; n_more && *n_read < size; *n_read += n_more) {
    if (!ReadFile(handle_of(stream), (char*)bytes + *n_read, portion(size - *n_read), &n_more,
                  NULL)) {
      return GetLastError() == ERROR_BROKEN_PIPE ? 0 : usat_last_error(); // That is a pipe's end
    }
  }
  return 0;
}

int usat_stream_write(UsatStream stream, const void* bytes, size_t size) {
  DWORD n_more = 0;
  for (size_t n_written = 0; n_written < size; n_written += n_more) {
    if (!WriteFile(handle_of(stream), (const char*)bytes + n_written, portion(size - n_written),
                   &n_more, NULL)) {
      return usat_last_error();
    }
  }
  return 0;
}

int64_t usat_stream_seek(UsatStream stream, int64_t offset, int whence) {
  // A pipe would claim to have done it.
  return GetFileType(handle_of(stream)) == FILE_TYPE_PIPE ? -1 : _lseeki64(stream, offset, whence);
}

UsatFileInfo usat_stream_info(UsatStream stream) {
  return usat_handle_info(handle_of(stream));
}

bool usat_stream_is_terminal(UsatStream stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode);
}

uint32_t usat_process_id(void) {
  return GetCurrentProcessId();
}
