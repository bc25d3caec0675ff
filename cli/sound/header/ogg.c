// SPDX-License-Identifier: ISC

// The first two packets of Vorbis and of Opus (RFC 7845, and RFC 8486 for Ambisonics).

#include "cli/sound/header/parsers.h"

#include <ogg/ogg.h>

enum { STEP_BYTES = 4096 };
enum { FAMILY_STEREO, FAMILY_VORBIS, FAMILY_AMBISONICS, FAMILY_PROJECTION, FAMILY_NONE = 255 };

/** The packets of a source's first stream. */
typedef struct {
  Source* source;
  ogg_sync_state sync;
  ogg_stream_state stream;
  int64_t n_bytes_read;
  int64_t first_page_size;
} Packets;

/** The next packet, until the next call. Empty if the source ends first, or the limit is reached.
 */
static Bytes next_packet(Packets* packets, Header* header) {
  ogg_packet packet = {0};
  while (ogg_stream_packetout(&packets->stream, &packet) != 1) {
    ogg_page page;
    if (ogg_sync_pageout(&packets->sync, &page) == 1) {
      if (!packets->first_page_size) {
        packets->first_page_size = page.header_len + page.body_len;
        ogg_stream_reset_serialno(&packets->stream, ogg_page_serialno(&page));
      }
      ogg_stream_pagein(&packets->stream, &page);
      continue;
    }
    char* const buffer = ogg_sync_buffer(&packets->sync, STEP_BYTES);
    const size_t n_read =
        buffer ? source_read(packets->source, packets->n_bytes_read, buffer, STEP_BYTES) : 0;
    packets->n_bytes_read += (int64_t)n_read;
    header->is_partly_read = packets->n_bytes_read > MAX_CHUNK_BYTES;
    if (!n_read || header->is_partly_read) {
      return (Bytes){(const uint8_t*)"", 0, true};
    }
    ogg_sync_wrote(&packets->sync, (long)n_read);
  }
  return (Bytes){packet.packet, (size_t)packet.bytes, false};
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
  declaration->is_by_count = true;
  if (n_channels - 1 < USAT_COUNT(orders)) {
    declare_speakers(declaration, orders[n_channels - 1]);
  }
}

/** Makes the first page of a stream, with one packet. */
static void write_first_page(int serial_number, const UsatText* body, UsatText* text) {
  ogg_packet packet = {.packet = (unsigned char*)body->bytes, .bytes = (long)body->length};
  ogg_stream_state stream;
  ogg_page page;
  if (!ogg_stream_init(&stream, serial_number) && !ogg_stream_packetin(&stream, &packet) &&
      ogg_stream_flush(&stream, &page)) {
    usat_text_append(text, (const char*)page.header, (size_t)page.header_len);
    usat_text_append(text, (const char*)page.body, (size_t)page.body_len);
  }
  ogg_stream_clear(&stream);
}

/**
 * Family 3 is ordinary streams and a matrix that unmixes them. libsndfile refuses it, so it is
 * shown a header with those streams in no order, and the matrix becomes the adaptor.
 */
static UsatStatus read_projection(const Packets* packets, Bytes timing, Bytes table, Header* header,
                                  UsatError* error) {
  const uint32_t n_streams = bytes_little(&table, 1);
  const uint32_t n_pairs = bytes_little(&table, 1);
  const uint32_t n_stored = n_streams + n_pairs;
  Declaration* const declaration = &header->declaration;
  if (!n_stored || n_stored > UINT8_MAX || !declaration->n_channels ||
      table.size < 2 * n_stored * declaration->n_channels) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the Opus header of %s is damaged; use another copy", packets->source->name);
  }
  UsatMatrix* const adaptor = &declaration->adaptor;
  const UsatStatus status = usat_matrix_init(adaptor, declaration->n_channels, n_stored, error);
  UsatText packet = {0};
  usat_text_printf(&packet, "OpusHead\1");
  append_integer(&packet, n_stored, 1, BYTES_LITTLE_ENDIAN);
  append_bytes(&packet, timing);
  append_integer(&packet, FAMILY_NONE | n_streams << 8U | n_pairs << 16U, 3, BYTES_LITTLE_ENDIAN);
  for (uint32_t column = 0; !status && column < n_stored; ++column) {
    append_integer(&packet, column, 1, BYTES_LITTLE_ENDIAN);
    for (uint32_t row = 0; row < adaptor->n_rows; ++row) {
      usat_matrix_row(adaptor, row)[column] = (float)(int16_t)bytes_little(&table, 2) / 32768.0f;
    }
  }
  write_first_page((int)packets->stream.serialno, &packet, &header->extent.prefix);
  header->extent.start = packets->first_page_size;
  usat_text_clear(&packet);
  return status;
}

static UsatStatus read_opus(const Packets* packets, Bytes packet, Header* header,
                            UsatError* error) {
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
  return family == FAMILY_PROJECTION ? read_projection(packets, timing, packet, header, error)
                                     : USAT_OK;
}

UsatStatus ogg_parse(Source* source, Header* header, UsatError* error) {
  Packets packets = {.source = source};
  ogg_sync_init(&packets.sync);
  if (ogg_stream_init(&packets.stream, 0)) {
    return USAT_FAIL_MEMORY(error);
  }
  Bytes packet = next_packet(&packets, header);
  UsatStatus status = USAT_OK;
  if (BYTES_MATCH(&packet, "\1vorbis\0\0\0\0")) {
    declare_vorbis_order(&header->declaration, bytes_little(&packet, 1));
  } else if (BYTES_MATCH(&packet, "OpusHead")) {
    status = read_opus(&packets, packet, header, error);
  } else {
    header->foreign = packet.is_short ? "a damaged Ogg" : "an Ogg FLAC, Speex or video";
  }
  packet = next_packet(&packets, header);
  if (BYTES_MATCH(&packet, "\3vorbis") || BYTES_MATCH(&packet, "OpusTags")) {
    vorbis_comments_parse(packet, &header->tags);
  }
  ogg_stream_clear(&packets.stream);
  ogg_sync_clear(&packets.sync);
  return status;
}
