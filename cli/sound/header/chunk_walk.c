// SPDX-License-Identifier: ISC

#include "cli/sound/header/parsers.h"

/** No file is this long, and offsets below it cannot overflow. */
#define MAX_FILE_BYTES (INT64_C(1) << 60U)

bool chunk_walk_next(ChunkWalk* walk) {
  const ChunkStyle* const style = walk->style;
  usat_text_clear(&walk->body);
  if (walk->has_ended || walk->size > MAX_FILE_BYTES || walk->start > MAX_FILE_BYTES) {
    return false;
  }
  int64_t offset = (int64_t)style->first_chunk;
  uint8_t frame[24] = {0};
  if (walk->n_seen++) {
    offset = walk->start + (int64_t)chunk_padded(style, walk->size);
  }
  // Some writers leave out the byte that pads a chunk. An id starts with a letter, and padding not.
  if (style->alignment == 2 && walk->size % 2 && source_read(walk->source, offset - 1, frame, 1) &&
      usat_is_letter((char)frame[0])) {
    --offset;
  }
  Bytes bytes = {frame, source_read(walk->source, offset, frame, chunk_frame_size(style)), false};
  walk->size = chunk_take_frame(&bytes, style, walk->id);
  walk->start = offset + (int64_t)chunk_frame_size(style);
  walk->header->is_partly_read |= walk->n_seen > MAX_CHUNKS && !bytes.is_short;
  return walk->n_seen <= MAX_CHUNKS && !bytes.is_short;
}

Bytes chunk_walk_body(ChunkWalk* walk) {
  walk->header->is_partly_read |= walk->size > MAX_CHUNK_BYTES;
  source_load(walk->source, walk->start, walk->size <= MAX_CHUNK_BYTES ? (size_t)walk->size : 0,
              &walk->body);
  return bytes_of(&walk->body);
}

Extent chunk_walk_audio(ChunkWalk* walk, uint32_t n_skipped) {
  Extent extent = {.start = walk->start + n_skipped, .n_bytes = -1};
  if (walk->size <= MAX_FILE_BYTES) {
    extent.n_bytes = walk->size > n_skipped ? (int64_t)(walk->size - n_skipped) : 0;
  }
  if (source_is_pipe(walk->source)) {
    walk->has_ended = true;
  } else {
    // Some writers miscount by a few bytes.
    walk->header->is_truncated = extent.start + extent.n_bytes > walk->source->n_bytes + 8;
  }
  return extent;
}

int sample_code(uint32_t n_bytes, bool is_float) {
  static const int integers[9] = {0, SF_FORMAT_PCM_S8, SF_FORMAT_PCM_16, SF_FORMAT_PCM_24,
                                  SF_FORMAT_PCM_32};
  static const int floats[9] = {[4] = SF_FORMAT_FLOAT, [8] = SF_FORMAT_DOUBLE};
  return n_bytes > 8 ? 0 : (is_float ? floats : integers)[n_bytes];
}
