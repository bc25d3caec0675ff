// SPDX-License-Identifier: ISC

#include "cli/sound/chunk.h"

const ChunkStyle chunk_style_riff = {12, 4, 4, BYTES_LITTLE_ENDIAN, 2, false};
const ChunkStyle chunk_style_wave64 = {40, 16, 8, BYTES_LITTLE_ENDIAN, 8, true};
const ChunkStyle chunk_style_aiff = {12, 4, 4, BYTES_BIG_ENDIAN, 2, false};
const ChunkStyle chunk_style_caf = {8, 4, 8, BYTES_BIG_ENDIAN, 1, false};

/** Makes four letters into the GUID of a Wave64 chunk. */
static const char guid_tail[] = "\xF3\xAC\xD3\x11\x8C\xD1\x00\xC0\x4F\x8E\xDB\x8A";

uint64_t chunk_take_frame(Bytes* bytes, const ChunkStyle* style, char id[5]) {
  const Bytes name = bytes_take(bytes, style->id_size);
  memset(id, 0, 5);
  memcpy(id, name.data, name.size ? 4 : 0);
  const uint64_t count = bytes_integer(bytes, style->count_size, style->order);
  const uint64_t own = style->counts_own_frame ? chunk_frame_size(style) : 0;
  return count > own ? count - own : 0;
}

void chunk_append(UsatText* text, const ChunkStyle* style, const char* id, UsatText* body) {
  if (body->length) {
    usat_text_append(text, id, 4);
    usat_text_append(text, guid_tail, style->id_size - 4);
    append_integer(text, body->length + (style->counts_own_frame ? chunk_frame_size(style) : 0),
                   style->count_size, style->order);
    append_bytes(text, bytes_of(body));
    append_zeros(text, (size_t)chunk_padded(style, body->length) - body->length);
  }
  text->has_failed |= body->has_failed;
  usat_text_clear(body);
}
