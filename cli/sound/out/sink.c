// SPDX-License-Identifier: ISC

#include "cli/sound/out/sink.h"

#include <stdio.h>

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
  usat_stream_seek(sink->stream, sink->start + offset, SEEK_SET);
  return sink->position = offset;
}

static sf_count_t write_all(const void* bytes, sf_count_t n_bytes, void* user) {
  Sink* const sink = user;
  if (sink->has_begun && !sink->failure) {
    sink->failure = usat_stream_write(sink->stream, bytes, (size_t)n_bytes);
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
