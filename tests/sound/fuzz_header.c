// SPDX-License-Identifier: ISC

/** Any bytes give a message, or a declaration whose format is valid and fed by real channels. */

#include "cli/sound/header/header.h"
#include "cli/sound/match.h"
#include "core/format/standard.h"

#include <stdlib.h>

static void require(bool condition) {
  if (!condition) {
    abort();
  }
}

static void check(const Header* header) {
  const Declaration* const declaration = &header->declaration;
  require(declaration->n_channels <= USAT_MAX_CHANNELS && header->extent.start >= 0);
  require(!declaration->adaptor.values || declaration->adaptor.n_rows == declaration->n_channels);
  DeclaredFormat held;
  ChannelMap map;
  match_format(declaration, &held);
  if (held.is_playable && held.number == USAT_FORMAT_CUSTOM) {
    require(!usat_layout_check(&held.format.layout, NULL, NULL));
    require(held.format.n_channels <= declaration->n_channels);
  } else if (held.is_playable) {
    require(match_channels(declaration, &held.format, &map));
    for (uint32_t i = 0; i < held.format.n_channels; ++i) {
      require(map.sources[i] < declaration->n_channels ||
              (map.sources[i] == NO_CHANNEL && held.format.kind == USAT_KIND_AMBISONICS));
    }
  }
  for (Tag tag = {0}; tags_next_kept(&header->tags, &tag);) {
    require(tag.key[0] && tag.value[0] && !strchr(tag.key, '='));
  }
  UsatText broadcast = {0};
  tags_append_broadcast(&header->tags, &broadcast);
  require(!header->tags.broadcast.length || broadcast.length == header->tags.broadcast.length);
  usat_text_clear(&broadcast);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  // Those of odd length come through a pipe.
  Source source = {.name = "fuzz",
                   .stream = USAT_NO_STREAM,
                   .n_bytes = size % 2 ? -1 : (int64_t)size,
                   .is_keeping = true};
  usat_text_append(&source.kept, (const char*)data, size);
  Header header;
  UsatError error = {""};
  if (header_read(&source, &header, &error)) {
    require(error.message[0]);
  } else {
    check(&header);
  }
  header_clear(&header);
  source_close(&source);
  return 0;
}
