// SPDX-License-Identifier: ISC

// The first two packets of Vorbis and of Opus (RFC 7845, and RFC 8486 for Ambisonics).

#include "cli/sound/header/parsers.h"

enum { PAGE_HEADER_SIZE = 27, CHECKSUM_OFFSET = 22, FULL_SEGMENT = 255 };
enum { FAMILY_STEREO, FAMILY_VORBIS, FAMILY_AMBISONICS, FAMILY_PROJECTION, FAMILY_NONE = 255 };

/** Appends the packet that starts the page at `*offset`, and moves past the page where it ends. */
static void read_packet(Source* source, int64_t* offset, UsatText* packet) {
  UsatText part = {0};
  bool goes_on = true;
  for (uint32_t n_pages = 0; goes_on && n_pages < MAX_CHUNKS; ++n_pages) {
    uint8_t page[PAGE_HEADER_SIZE + FULL_SEGMENT] = {0};
    source_read(source, *offset, page, PAGE_HEADER_SIZE);
    const uint8_t n_segments = page[PAGE_HEADER_SIZE - 1];
    source_read(source, *offset + PAGE_HEADER_SIZE, page + PAGE_HEADER_SIZE, n_segments);
    *offset += PAGE_HEADER_SIZE + n_segments;
    goes_on = !memcmp(page, "OggS", 4) && packet->length < MAX_CHUNK_BYTES;
    size_t n_own = 0;
    size_t n_all = 0;
    for (size_t i = 0; i < n_segments; ++i) {
      n_own += goes_on ? page[PAGE_HEADER_SIZE + i] : 0;
      n_all += page[PAGE_HEADER_SIZE + i];
      goes_on &= page[PAGE_HEADER_SIZE + i] == FULL_SEGMENT;
    }
    source_load(source, *offset, n_own, &part);
    append_bytes(packet, bytes_of(&part));
    *offset += (int64_t)n_all;
  }
  usat_text_clear(&part);
}

static void declare_vorbis_order(Declaration* declaration, uint32_t n_channels) {
  static const char* const orders[] = {"C",
                                       "L R",
                                       "L C R",
                                       "L R Ls Rs",
                                       "L C R Ls Rs",
                                       "L C R Ls Rs LFE",
                                       "L C R Ls Rs Cs LFE",
                                       "L C R Lss Rss Lrs Rrs LFE"};
  declaration_reset(declaration, n_channels, "number of channels in Ogg");
  if (n_channels - 1 < USAT_COUNT(orders)) {
    declare_speakers(declaration, orders[n_channels - 1]);
  }
}

static uint32_t page_checksum(Bytes page) {
  uint32_t sum = 0;
  while (page.size) {
    sum ^= bytes_big(&page, 1) << 24U;
    for (int bit = 0; bit < 8; ++bit) {
      sum = sum << 1U ^ (sum >> 31U ? 0x04C11DB7U : 0);
    }
  }
  return sum;
}

/** Makes a first page like the source's, but with another packet. */
static void write_first_page(Source* source, Bytes packet, UsatText* page) {
  source_load(source, 0, CHECKSUM_OFFSET, page);
  append_zeros(page, 4);
  append_integer(page, packet.size / FULL_SEGMENT + 1, 1, LITTLE_END_FIRST);
  for (size_t i = 0; i < packet.size / FULL_SEGMENT; ++i) {
    append_integer(page, FULL_SEGMENT, 1, LITTLE_END_FIRST);
  }
  append_integer(page, packet.size % FULL_SEGMENT, 1, LITTLE_END_FIRST);
  append_bytes(page, packet);
  if (!page->has_failed && page->length > PAGE_HEADER_SIZE) {
    store_integer(page->bytes + CHECKSUM_OFFSET, page_checksum(bytes_of(page)), 4,
                  LITTLE_END_FIRST);
  }
}

/**
 * Family 3 is ordinary streams and a matrix that unmixes them. libsndfile refuses it, so it is
 * shown a header with those streams in no order, and the matrix becomes the adaptor.
 */
static UsatStatus read_projection(Source* source, Bytes timing, Bytes table, Header* header,
                                  UsatError* error) {
  const uint32_t n_streams = bytes_little(&table, 1);
  const uint32_t n_pairs = bytes_little(&table, 1);
  const uint32_t n_stored = n_streams + n_pairs;
  Declaration* const declaration = &header->declaration;
  if (!n_stored || n_stored > UINT8_MAX || !declaration->n_channels ||
      table.size < 2 * n_stored * declaration->n_channels) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the Opus header of %s is damaged; use another copy", source->name);
  }
  UsatMatrix* const adaptor = &declaration->adaptor;
  const UsatStatus status = usat_matrix_init(adaptor, declaration->n_channels, n_stored, error);
  UsatText packet = {0};
  usat_text_printf(&packet, "OpusHead\1");
  append_integer(&packet, n_stored, 1, LITTLE_END_FIRST);
  append_bytes(&packet, timing);
  append_integer(&packet, FAMILY_NONE | n_streams << 8U | n_pairs << 16U, 3, LITTLE_END_FIRST);
  for (uint32_t column = 0; !status && column < n_stored; ++column) {
    append_integer(&packet, column, 1, LITTLE_END_FIRST);
    for (uint32_t row = 0; row < adaptor->n_rows; ++row) {
      usat_matrix_row(adaptor, row)[column] = (float)(int16_t)bytes_little(&table, 2) / 32768.0f;
    }
  }
  write_first_page(source, bytes_of(&packet), &header->extent.stand_in);
  usat_text_clear(&packet);
  return status;
}

static UsatStatus read_opus(Source* source, Bytes packet, Header* header, UsatError* error) {
  bytes_take(&packet, 1); // The version
  const uint32_t n_channels = bytes_little(&packet, 1);
  const Bytes timing = bytes_take(&packet, 8); // The pre-skip, the rate and the gain
  const uint32_t family = bytes_little(&packet, 1);
  Declaration* const declaration = &header->declaration;
  declaration_reset(declaration, n_channels, "Opus mapping family");
  if (family == FAMILY_STEREO || family == FAMILY_VORBIS) {
    declare_vorbis_order(declaration, n_channels);
  } else if ((family == FAMILY_AMBISONICS || family == FAMILY_PROJECTION) &&
             !declare_ambisonics(declaration, USAT_CONVENTION_AMBIX, n_channels)) {
    declare_ambisonics(declaration, USAT_CONVENTION_AMBIX, n_channels - 2);
  }
  if (family == FAMILY_AMBISONICS) {
    // Mixed orders map the components that they lack to no stream.
    bytes_take(&packet, 2);
    for (uint32_t i = 0; i < n_channels; ++i) {
      if (bytes_little(&packet, 1) == UINT8_MAX) {
        declaration->channels[i].role = ROLE_UNUSED;
      }
    }
  }
  return family == FAMILY_PROJECTION ? read_projection(source, timing, packet, header, error)
                                     : USAT_OK;
}

UsatStatus ogg_parse(Source* source, Header* header, UsatError* error) {
  UsatText text = {0};
  int64_t offset = 0;
  read_packet(source, &offset, &text);
  Bytes packet = bytes_of(&text);
  UsatStatus status = USAT_OK;
  if (BYTES_MATCH(&packet, "\1vorbis\0\0\0\0")) {
    declare_vorbis_order(&header->declaration, bytes_little(&packet, 1));
  } else if (BYTES_MATCH(&packet, "OpusHead")) {
    status = read_opus(source, packet, header, error);
    header->extent.start = header->extent.stand_in.length ? offset : 0;
  } else {
    header->foreign = "an Ogg FLAC, Speex or video";
  }
  usat_text_clear(&text);
  read_packet(source, &offset, &text);
  packet = bytes_of(&text);
  if (BYTES_MATCH(&packet, "\3vorbis") || BYTES_MATCH(&packet, "OpusTags")) {
    vorbis_comments_parse(packet, &header->tags);
  }
  usat_text_clear(&text);
  return status;
}
