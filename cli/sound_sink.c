// SPDX-License-Identifier: ISC

#include "cli/sound_sink.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static sf_count_t get_length(void* user) {
  const SoundSink* const sink = user;
  struct stat status;
  return fstat(sink->descriptor, &status) ? -1 : status.st_size;
}

static sf_count_t seek(sf_count_t offset, int whence, void* user) {
  const SoundSink* const sink = user;
  return lseek(sink->descriptor, offset, whence);
}

static sf_count_t tell(void* user) {
  return seek(0, SEEK_CUR, user);
}

static sf_count_t write_all(const void* bytes, sf_count_t n_bytes, void* user) {
  SoundSink* const sink = user;
  sf_count_t n_done = 0;
  while (!sink->first_errno && n_done < n_bytes) {
    const ssize_t n_written =
        write(sink->descriptor, (const char*)bytes + n_done, (size_t)(n_bytes - n_done));
    if (n_written >= 0) {
      n_done += n_written;
    } else if (errno != EINTR) {
      sink->first_errno = errno;
    }
  }
  return n_done;
}

SNDFILE* sound_sink_open(SoundSink* sink, SF_INFO* info) {
  SF_VIRTUAL_IO io = {.get_filelen = get_length, .seek = seek, .write = write_all, .tell = tell};
  return sf_open_virtual(&io, SFM_WRITE, info, sink);
}
