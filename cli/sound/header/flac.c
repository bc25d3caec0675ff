// SPDX-License-Identifier: ISC

// FLAC (RFC 9639), whose layout follows from its number of channels unless a comment has a mask.

#include "cli/sound/header/parsers.h"
#include "core/format/standard.h"

#include <stdlib.h>

enum { BLOCK_STREAM_INFO = 0, BLOCK_COMMENTS = 4, LAST_BLOCK = 0x80 };

void vorbis_comments_parse(Bytes comments, Tags* tags) {
  bytes_take(&comments, bytes_little(&comments, 4)); // The vendor
  for (uint32_t n_left = bytes_little(&comments, 4); n_left && comments.size; --n_left) {
    Bytes comment = bytes_take(&comments, bytes_little(&comments, 4));
    const Bytes key = bytes_take_until(&comment, '=');
    tags_add(tags, key, comment);
  }
}

static void declare_own_tag(Declaration* declaration, const char* value) {
  uint32_t number = 0;
  if (!usat_standard_find(value, &number)) {
    declare_speakers(declaration, value);
    return;
  }
  UsatFormat format;
  usat_standard_format(number, USAT_ORDER_ITU, &format);
  if (format.kind == USAT_KIND_AMBISONICS && format.n_channels == declaration->n_channels) {
    declare_ambisonics(declaration, format.convention, format.n_channels);
  }
}

static void declare(Header* header, uint32_t n_channels) {
  static const uint32_t default_masks[] = {0x4, 0x3, 0x7, 0x33, 0x607, 0x60F, 0x70F, 0x63F};
  Declaration* const declaration = &header->declaration;
  const char* const comment = tags_find(&header->tags, TAG_CHANNEL_MASK);
  const char* const own = tags_find(&header->tags, TAG_CHANNELS);
  const uint32_t mask = comment ? (uint32_t)strtoull(comment, NULL, 16) : 0;
  if (!comment) {
    declaration_reset(declaration, n_channels, "number of channels in FLAC");
    declare_mask(declaration, default_masks[n_channels - 1]);
    declaration->is_by_count = true;
  } else if (mask || !own) {
    declaration_reset(declaration, n_channels, "channel mask");
    declare_mask(declaration, mask);
  } else {
    // Other programs copy our comment blindly, so it counts only beside the mask of 0 that we
    // write.
    declaration_reset(declaration, n_channels, "USAT_CHANNELS comment");
    declare_own_tag(declaration, own);
  }
}

void flac_parse(Source* source, int64_t start, Header* header) {
  uint32_t n_channels = 1;
  UsatText block = {0};
  uint32_t type = 0;
  for (uint32_t i = 0; i < MAX_CHUNKS && !(type & LAST_BLOCK); ++i) {
    uint8_t frame[4];
    Bytes bytes = {frame, source_read(source, start, frame, sizeof frame), false};
    type = bytes.size == sizeof frame ? bytes_big(&bytes, 1) : UINT8_MAX;
    const uint32_t size = bytes_big(&bytes, 3);
    start += (int64_t)sizeof frame;
    if (type % LAST_BLOCK == BLOCK_STREAM_INFO) {
      source_read(source, start + 12, frame, 1);
      n_channels = frame[0] / 2U % 8 + 1;
    } else if (type % LAST_BLOCK == BLOCK_COMMENTS) {
      source_load(source, start, size, &block);
      vorbis_comments_parse(bytes_of(&block), &header->tags);
    }
    start += size;
  }
  header->is_partly_read = !(type & LAST_BLOCK);
  usat_text_clear(&block);
  declare(header, n_channels);
}
