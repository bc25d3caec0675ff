// SPDX-License-Identifier: ISC

// Apple's containers, CAF and AIFF; and AmbiX, which is a kind of CAF.

#include "cli/sound/header/parsers.h"

enum { FLAG_FLOAT = 1, FLAG_LITTLE_ENDIAN = 2, EDIT_COUNT_SIZE = 4 };

#define AMBIX_UUID "\x1A\xD3\x18\xC3\x00\xE5\x55\x76\xBE\x2D\x0D\xCA\x24\x60\xBC\x89"
#define OLD_AMBIX_UUID "IEM.AT/AMBIX/XML"

/** Its format is 0 unless the samples are plain. */
static SF_INFO read_description(Bytes body, ByteOrder* order) {
  const uint64_t rate_bits = bytes_integer(&body, 8, BYTES_BIG_ENDIAN);
  double rate_hz = 0.0;
  memcpy(&rate_hz, &rate_bits, sizeof rate_hz);
  Bytes codec = bytes_take(&body, 4);
  const uint32_t flags = bytes_big(&body, 4);
  const uint32_t n_frame_bytes = bytes_big(&body, 4);
  bytes_take(&body, 4);
  const uint32_t n_channels = bytes_big(&body, 4) & INT32_MAX;
  *order = flags & FLAG_LITTLE_ENDIAN ? BYTES_LITTLE_ENDIAN : BYTES_BIG_ENDIAN;
  SF_INFO info = {.channels = (int)n_channels};
  if (BYTES_MATCH(&codec, "lpcm") && n_channels && n_frame_bytes % n_channels == 0 &&
      rate_hz >= 1.0 && rate_hz < INT32_MAX) {
    const int code = sample_code(n_frame_bytes / n_channels, flags & FLAG_FLOAT);
    const int endian = *order == BYTES_BIG_ENDIAN ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE;
    info.format = code ? SF_FORMAT_RAW | endian | code : 0;
    info.samplerate = (int)lrint(rate_hz);
  }
  return info;
}

static void read_info(Tags* tags, Bytes body) {
  for (bytes_take(&body, 4); body.size;) {
    const Bytes key = bytes_take_until(&body, '\0');
    tags_add(tags, key, bytes_take_until(&body, '\0'));
  }
}

/**
 * The adaptor makes a full order of the first channels, and is in the samples' byte order. Other
 * channels may follow, which AmbiX does not define.
 */
static UsatStatus read_adaptor(Bytes body, ByteOrder order, uint32_t n_stored,
                               Declaration* declaration, UsatError* error) {
  const uint64_t n_rows = bytes_integer(&body, 4, order);
  const uint64_t n_columns = bytes_integer(&body, 4, order);
  if (n_rows > USAT_MAX_HARMONICS || !n_columns || n_columns > n_stored ||
      n_rows + n_stored - n_columns > USAT_MAX_CHANNELS || n_stored > USAT_MAX_CHANNELS) {
    return USAT_ERROR_INVALID;
  }
  declaration_reset(declaration, (uint32_t)n_rows, "AmbiX adaptor matrix");
  if (!declare_ambisonics(declaration, USAT_CONVENTION_AMBIX, (uint32_t)n_rows)) {
    return USAT_ERROR_INVALID;
  }
  declaration->n_channels += n_stored - (uint32_t)n_columns;
  declaration->is_adaptor_optional = true;
  UsatMatrix* const adaptor = &declaration->adaptor;
  const UsatStatus status = usat_matrix_init(adaptor, declaration->n_channels, n_stored, error);
  for (uint32_t row = 0; !status && row < adaptor->n_rows; ++row) {
    float* const gains = usat_matrix_row(adaptor, row);
    bool is_fed = false;
    for (uint32_t column = 0; row < n_rows && column < n_columns; ++column) {
      gains[column] = bytes_float(&body, order);
      is_fed |= gains[column] != 0.0f;
    }
    if (row >= n_rows) {
      gains[row - n_rows + n_columns] = 1.0f;
    } else if (!is_fed) {
      declaration->channels[row].role = ROLE_UNUSED;
    }
  }
  return !status && (body.is_short || !usat_matrix_is_finite(adaptor)) ? USAT_ERROR_INVALID
                                                                       : status;
}

static UsatStatus declare(Bytes layout, Bytes adaptor, ByteOrder order, uint32_t n_channels,
                          Header* header, UsatError* error) {
  if (adaptor.size) {
    return read_adaptor(adaptor, order, n_channels, &header->declaration, error);
  }
  const char* const encoder = tags_find(&header->tags, "encoder");
  core_audio_layout_parse(layout, n_channels, encoder && !strncmp(encoder, "Lavf", 4), header);
  if (!layout.size && n_channels > 1) {
    // Basic AmbiX has no mark of its own.
    declaration_reset(&header->declaration, n_channels, "being a CAF file with no layout");
    declare_ambisonics(&header->declaration, USAT_CONVENTION_AMBIX, n_channels);
    header->declaration.is_assumed = true;
  }
  return USAT_OK;
}

UsatStatus caf_parse(Source* source, Header* header, UsatError* error) {
  SF_INFO samples = {0};
  ByteOrder order = BYTES_BIG_ENDIAN;
  Extent audio = {0};
  UsatText layout = {0};
  UsatText adaptor = {0};
  for (ChunkWalk walk = {.source = source, .header = header, .style = &chunk_style_caf};
       chunk_walk_next(&walk);) {
    if (!strcmp(walk.id, "desc")) {
      samples = read_description(chunk_walk_body(&walk), &order);
    } else if (!strcmp(walk.id, "data")) {
      audio = chunk_walk_audio(&walk, EDIT_COUNT_SIZE);
    } else if (!strcmp(walk.id, "info")) {
      read_info(&header->tags, chunk_walk_body(&walk));
    } else if (!strcmp(walk.id, "chan") && !layout.length) {
      append_bytes(&layout, chunk_walk_body(&walk));
    } else if (!strcmp(walk.id, "uuid") && !adaptor.length) {
      Bytes body = chunk_walk_body(&walk);
      if (BYTES_MATCH(&body, AMBIX_UUID) || BYTES_MATCH(&body, OLD_AMBIX_UUID)) {
        append_bytes(&adaptor, body);
      }
    }
  }
  // libsndfile refuses a CAF file that is cut short or of unknown length.
  if (samples.format && audio.start) {
    header->extent = audio;
    header->extent.raw = samples;
  }
  const UsatStatus status = declare(bytes_of(&layout), bytes_of(&adaptor), order,
                                    (uint32_t)samples.channels, header, error);
  usat_text_clear(&layout);
  usat_text_clear(&adaptor);
  if (status == USAT_ERROR_INVALID) {
    usat_error_set(error,
                   "the AmbiX adaptor matrix of %s is damaged, or of an order above %d; check it "
                   "with ambix-info",
                   source->name, USAT_MAX_ORDER);
  }
  return status;
}

void aiff_parse(Source* source, Header* header) {
  uint32_t n_channels = 0;
  UsatText layout = {0};
  bool is_by_ffmpeg = false;
  for (ChunkWalk walk = {.source = source, .header = header, .style = &chunk_style_aiff};
       chunk_walk_next(&walk);) {
    if (!strcmp(walk.id, "COMM")) {
      Bytes body = chunk_walk_body(&walk);
      n_channels = bytes_big(&body, 2);
    } else if (!strcmp(walk.id, "SSND")) {
      chunk_walk_audio(&walk, 0);
    } else if (!strcmp(walk.id, "MARK") || !strcmp(walk.id, "ID3 ")) {
      tags_keep_chunk(&header->tags, walk.style, walk.id, chunk_walk_body(&walk));
    } else if (!strcmp(walk.id, "CHAN") && !layout.length) {
      // ffmpeg leaves no name in an AIFF file, but it puts this chunk first.
      is_by_ffmpeg = !n_channels;
      append_bytes(&layout, chunk_walk_body(&walk));
    }
  }
  core_audio_layout_parse(bytes_of(&layout), n_channels, is_by_ffmpeg, header);
  usat_text_clear(&layout);
}
