// SPDX-License-Identifier: ISC

#include "plugin/vst3/stream.h"

enum { READ_BYTES = 8192, WRITE_BYTES = 1 << 20 };

void usat_vst3_read_stream(struct v3_bstream** stream, size_t max_length, UsatText* text) {
  char part[READ_BYTES];
  while (text->length <= max_length && !text->has_failed) {
    // Only the count tells: some hosts call a short read a failure.
    int32_t n_read = 0;
    (*stream)->read(stream, part, READ_BYTES, &n_read);
    if (n_read <= 0 || n_read > READ_BYTES) {
      break;
    }
    usat_text_append(text, part, (size_t)n_read);
  }
}

bool usat_vst3_write_stream(struct v3_bstream** stream, char* bytes, size_t length) {
  for (size_t offset = 0; offset < length;) {
    const int32_t n_bytes =
        length - offset < WRITE_BYTES ? (int32_t)(length - offset) : WRITE_BYTES;
    int32_t n_written = 0;
    if ((*stream)->write(stream, bytes + offset, n_bytes, &n_written) != V3_OK || n_written <= 0) {
      return false;
    }
    offset += (size_t)n_written;
  }
  return true;
}
