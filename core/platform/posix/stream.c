// SPDX-License-Identifier: ISC

#include "core/platform/stream.h"

#include "core/platform/posix/file_info.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

int usat_stream_open(const char* path, UsatOpenMode mode, UsatStream* stream) {
  static const int flags[] = {
      [USAT_OPEN_READ] = O_RDONLY,
      [USAT_OPEN_READ_NOW] = O_RDONLY | O_NONBLOCK,
      [USAT_OPEN_WRITE] = O_WRONLY,
  };
  *stream = open(path, flags[mode] | O_CLOEXEC);
  if (*stream < 0) {
    return errno;
  }
  if (mode == USAT_OPEN_READ_NOW) {
    fcntl(*stream, F_SETFL, 0); // Reads may wait for a writer that exists
  }
  return 0;
}

int usat_stream_create(const char* path, const char* model_path, UsatStream* stream) {
  *stream = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (*stream < 0) {
    return errno;
  }
  struct stat model;
  if (!stat(model_path, &model)) {
    fchmod(*stream, model.st_mode & 0777U);
  }
  return 0;
}

int usat_stream_sync(UsatStream stream) {
  return fsync(stream) && errno != EINVAL && errno != ENOTSUP ? errno : 0;
}

int usat_stream_close(UsatStream stream) {
  return close(stream) ? errno : 0;
}

int usat_stream_read(UsatStream stream, void* bytes, size_t size, size_t* n_read) {
  for (*n_read = 0; *n_read < size;) {
    const ssize_t n_more = read(stream, (char*)bytes + *n_read, size - *n_read);
    if (n_more > 0) {
      *n_read += (size_t)n_more;
    } else if (!n_more || errno != EINTR) {
      return n_more ? errno : 0;
    }
  }
  return 0;
}

int usat_stream_write(UsatStream stream, const void* bytes, size_t size) {
  for (size_t n_written = 0; n_written < size;) {
    const ssize_t n_more = write(stream, (const char*)bytes + n_written, size - n_written);
    if (n_more >= 0) {
      n_written += (size_t)n_more;
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

int64_t usat_stream_seek(UsatStream stream, int64_t offset, int whence) {
  return lseek(stream, offset, whence);
}

UsatFileInfo usat_stream_info(UsatStream stream) {
  struct stat status;
  return fstat(stream, &status) ? (UsatFileInfo){0} : usat_file_info_of(&status);
}

bool usat_stream_is_terminal(UsatStream stream) {
  return isatty(stream);
}

uint32_t usat_process_id(void) {
  return (uint32_t)getpid();
}
