// SPDX-License-Identifier: ISC

#include "cli/sound/out/header_patch.h"

#include <errno.h>
#include <stdio.h>

/** libsndfile has described the format within this many bytes. */
enum { MAX_LEAD_BYTES = 512 };

/** The sizes of WAVE's format chunk, and where its mask is. */
enum { SHORT_FORMAT_SIZE = 16, EXTENDED_FORMAT_SIZE = 40, MASK_OFFSET = 20 };

enum { FLAC_LEAD_SIZE = 42, FLAC_PADDING = 1, FLAC_LAST_BLOCK = 0x80 };

size_t header_patch_size(const HeaderPatch* patch) {
  return patch->inserted.length +
         (patch->extends_format ? EXTENDED_FORMAT_SIZE - SHORT_FORMAT_SIZE : 0);
}

static void append_wave_format(UsatText* format, Bytes old, const HeaderPatch* patch) {
  if (patch->extends_format) {
    const uint32_t kind = bytes_little(&old, 2);
    append_integer(format, 0xFFFE, 2, BYTES_LITTLE_ENDIAN);
    append_bytes(format, old);
    append_integer(format, EXTENDED_FORMAT_SIZE - SHORT_FORMAT_SIZE - 2, 2, BYTES_LITTLE_ENDIAN);
    bytes_take(&old, SHORT_FORMAT_SIZE - 4);
    append_bytes(format, old); // All bits of a sample are valid
    append_integer(format, patch->mask, 4, BYTES_LITTLE_ENDIAN);
    append_integer(format, kind, 4, BYTES_LITTLE_ENDIAN);
    usat_text_append(format, "\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71", 12);
    return;
  }
  append_bytes(format, old);
  if (format->length == EXTENDED_FORMAT_SIZE) {
    store_integer(format->bytes + MASK_OFFSET, patch->mask, 4, BYTES_LITTLE_ENDIAN);
  }
}

/** Copies the chunks up to the one that describes the format. False if there is none. */
static bool append_first_chunks(UsatText* header, Bytes old, const ChunkStyle* style,
                                const HeaderPatch* patch) {
  append_bytes(header, bytes_take(&old, style->first_chunk));
  char id[5] = "";
  while (!old.is_short && strcmp(id, "fmt ") != 0 && strcmp(id, "COMM") != 0 &&
         strcmp(id, "desc") != 0) {
    const Bytes frame = {old.data, chunk_frame_size(style), false};
    const Bytes body = bytes_take(&old, chunk_padded(style, chunk_take_frame(&old, style, id)));
    if (!strcmp(id, "fmt ")) {
      UsatText format = {0};
      append_wave_format(&format, body, patch);
      chunk_append(header, style, id, &format);
    } else if (!old.is_short) {
      append_bytes(header, frame);
      append_bytes(header, body);
    }
  }
  return !old.is_short;
}

/** A stream may have one block of comments, so the encoder's own becomes padding. */
static bool append_first_blocks(UsatText* header, Bytes old, const HeaderPatch* patch) {
  append_bytes(header, bytes_take(&old, FLAC_LEAD_SIZE));
  const uint32_t type = bytes_big(&old, 1);
  const uint32_t size = bytes_big(&old, 3);
  append_bytes(header, bytes_of(&patch->inserted));
  append_integer(header, (type & FLAC_LAST_BLOCK) | FLAC_PADDING, 1, BYTES_BIG_ENDIAN);
  append_integer(header, size, 3, BYTES_BIG_ENDIAN);
  append_zeros(header, bytes_take(&old, size).size);
  return !old.is_short;
}

/** All containers but CAF start with their own size. */
static void store_file_size(char* header, const ChunkStyle* style, uint64_t n_bytes) {
  if (style == &chunk_style_wave64) {
    store_integer(header + 16, n_bytes, 8, style->order);
  } else if (!memcmp(header, "RF64", 4)) {
    store_integer(header + 20, n_bytes - 8, 8, style->order);
  } else if (style != &chunk_style_caf) {
    store_integer(header + 4, n_bytes - 8 < UINT32_MAX ? n_bytes - 8 : UINT32_MAX, 4, style->order);
  }
}

int header_patch_apply(const HeaderPatch* patch, const Container* container, UsatStream stream) {
  uint8_t lead[MAX_LEAD_BYTES];
  Bytes old = {lead, 0, false};
  usat_stream_seek(stream, (int64_t)header_patch_size(patch), SEEK_SET);
  int code = usat_stream_read(stream, lead, sizeof lead, &old.size);
  UsatText header = {0};
  const bool is_known = container->style
                            ? append_first_chunks(&header, old, container->style, patch)
                            : append_first_blocks(&header, old, patch);
  if (container->style) {
    append_bytes(&header, bytes_of(&patch->inserted));
  }
  if (!code && (!is_known || header.has_failed)) {
    code = is_known ? ENOMEM : EINVAL;
  }
  if (!code && container->style) {
    store_file_size(header.bytes, container->style, (uint64_t)usat_stream_info(stream).n_bytes);
  }
  if (!code) {
    code = usat_stream_seek(stream, 0, SEEK_SET)
               ? EIO
               : usat_stream_write(stream, header.bytes, header.length);
  }
  usat_text_clear(&header);
  return code;
}
