// SPDX-License-Identifier: ISC

#include "cli/sound/out/sink.h"

#include <stdio.h>
#include <string.h>

void sink_flush(Sink* sink) {
  if (!sink->failure) {
    sink->failure = usat_stream_write(sink->stream, sink->waiting, sink->n_waiting);
  }
  sink->n_waiting = 0;
}

static sf_count_t get_length(void* user) {
  return ((const Sink*)user)->length;
}

static sf_count_t tell(void* user) {
  return ((const Sink*)user)->position;
}

static sf_count_t seek(sf_count_t offset, int whence, void* user) {
  Sink* const sink = user;
  if (whence != SEEK_SET) {
    offset += whence == SEEK_CUR ? sink->position : sink->length;
  }
  sink_flush(sink);
  usat_stream_seek(sink->stream, sink->start + offset, SEEK_SET);
  return sink->position = offset;
}

static sf_count_t write_all(const void* bytes, sf_count_t n_bytes, void* user) {
  Sink* const sink = user;
  for (size_t n_done = 0; sink->has_begun && n_done < (size_t)n_bytes;) {
    const size_t room = sizeof sink->waiting - sink->n_waiting;
    const size_t n_now = (size_t)n_bytes - n_done < room ? (size_t)n_bytes - n_done : room;
    memcpy(sink->waiting + sink->n_waiting, (const char*)bytes + n_done, n_now);
    sink->n_waiting += n_now;
    n_done += n_now;
    if (n_now == room) {
      sink_flush(sink);
    }
  }
  sink->position += n_bytes;
  sink->length = sink->position > sink->length ? sink->position : sink->length;
  return sink->failure ? 0 : n_bytes;
}

SNDFILE* sink_open(Sink* sink, SF_INFO* info) {
  SF_VIRTUAL_IO io = {.get_filelen = get_length, .seek = seek, .write = write_all, .tell = tell};
  return sf_open_virtual(&io, SFM_WRITE, info, sink);
}

void sink_begin(Sink* sink) {
  sink->has_begun = true;
  sink->length = seek(0, SEEK_CUR, sink);
}
