// SPDX-License-Identifier: ISC

// WAVE in all its sizes: RIFF, RF64, BW64 and Wave64.

#include "cli/sound/header/parsers.h"

enum { FORMAT_PCM = 1, FORMAT_FLOAT = 3, FORMAT_EXTENSIBLE = 0xFFFE };

/** What follows the format's number in the GUID of B-format. */
#define B_FORMAT_GUID_TAIL "\x21\x07\xD3\x11\x86\x44\xC8\xC1\xCA\0\0\0"

typedef struct {
  Header* header;
  ChunkWalk walk;
  SF_INFO samples; ///< Its format is 0 unless they are plain
  Extent audio;
  bool is_large; ///< It has a ds64 chunk
  uint64_t large_size;
  UsatText chna;
  UsatText axml;
} Wave;

static void read_format(Wave* wave, Bytes body) {
  uint32_t format = bytes_little(&body, 2);
  const uint32_t n_channels = bytes_little(&body, 2);
  const uint32_t rate_hz = bytes_little(&body, 4);
  bytes_take(&body, 4);
  const uint32_t n_frame_bytes = bytes_little(&body, 2);
  Declaration* const declaration = &wave->header->declaration;
  declaration_reset(declaration, n_channels, "channel mask");
  if (format == FORMAT_EXTENSIBLE) {
    bytes_take(&body, 6);
    const uint32_t mask = bytes_little(&body, 4);
    format = bytes_little(&body, 4);
    if (BYTES_MATCH(&body, B_FORMAT_GUID_TAIL)) {
      declaration->origin = "B-format header";
      declare_fuma(declaration);
    } else {
      declare_mask(declaration, mask);
    }
  }
  const bool is_plain = (format == FORMAT_PCM || format == FORMAT_FLOAT) && n_channels &&
                        n_frame_bytes % n_channels == 0 && rate_hz <= INT32_MAX;
  const int code = is_plain ? sample_code(n_frame_bytes / n_channels, format == FORMAT_FLOAT) : 0;
  wave->samples = (SF_INFO){.samplerate = (int)(rate_hz & INT32_MAX), .channels = (int)n_channels};
  if (code) {
    wave->samples.format =
        SF_FORMAT_RAW | SF_ENDIAN_LITTLE | (code == SF_FORMAT_PCM_S8 ? SF_FORMAT_PCM_U8 : code);
  }
}

static void read_list(Tags* tags, const ChunkStyle* style, Bytes body) {
  const Bytes whole = body;
  if (BYTES_MATCH(&body, "adtl")) {
    tags_keep_chunk(tags, style, "LIST", whole); // The names of markers
    return;
  }
  for (const bool is_info = BYTES_MATCH(&body, "INFO"); is_info && body.size;) {
    char id[5];
    const uint64_t size = chunk_take_frame(&body, &chunk_style_riff, id);
    const Bytes value = bytes_take(&body, size);
    bytes_take(&body, size % 2);
    tags_add(tags, (Bytes){(const uint8_t*)id, 4, false}, value);
  }
}

/** A writer that cannot seek leaves a size of 0, about 2 GB or 4 GB. */
static bool is_placeholder(const Wave* wave, uint64_t size) {
  if (wave->is_large) {
    return !size && !wave->large_size;
  }
  const bool is_near_2_gb = size + 0x10000 >= 0x80000000U && size <= 0x80000000U;
  return wave->walk.style == &chunk_style_riff &&
         (size == UINT32_MAX || (source_is_pipe(wave->walk.source) && (!size || is_near_2_gb)));
}

static void read_chunks(Wave* wave) {
  ChunkWalk* const walk = &wave->walk;
  uint64_t large_audio_size = 0;
  while (chunk_walk_next(walk)) {
    if (!strcmp(walk->id, "ds64")) {
      Bytes body = chunk_walk_body(walk);
      wave->is_large = true;
      wave->large_size = bytes_integer(&body, 8, LITTLE_END_FIRST);
      large_audio_size = bytes_integer(&body, 8, LITTLE_END_FIRST);
    } else if (!strcmp(walk->id, "fmt ") && !wave->samples.channels) {
      read_format(wave, chunk_walk_body(walk));
    } else if (!strcmp(walk->id, "data") && !wave->audio.start) {
      walk->size = wave->is_large && walk->size == UINT32_MAX ? large_audio_size : walk->size;
      walk->size = is_placeholder(wave, walk->size) ? UINT64_MAX : walk->size;
      wave->audio = chunk_walk_audio(walk, 0, wave->header);
    } else if (!strcmp(walk->id, "LIST")) {
      read_list(&wave->header->tags, walk->style, chunk_walk_body(walk));
    } else if (!strcmp(walk->id, "cue ") || usat_same_word(walk->id, "id3 ")) {
      tags_keep_chunk(&wave->header->tags, walk->style, walk->id, chunk_walk_body(walk));
    } else if (!strcmp(walk->id, "bext")) {
      tags_set_broadcast(&wave->header->tags, chunk_walk_body(walk));
    } else if (!strcmp(walk->id, "chna") && !wave->chna.length) {
      append_bytes(&wave->chna, chunk_walk_body(walk));
    } else if (!strcmp(walk->id, "axml") && !wave->axml.length) {
      append_bytes(&wave->axml, chunk_walk_body(walk));
    }
  }
}

UsatStatus wave_parse(Source* source, const ChunkStyle* style, Header* header, UsatError* error) {
  Wave wave = {.header = header, .walk = {.source = source, .style = style}};
  read_chunks(&wave);
  adm_parse(bytes_of(&wave.chna), bytes_of(&wave.axml), header);
  usat_text_clear(&wave.chna);
  usat_text_clear(&wave.axml);

  const bool is_small = style == &chunk_style_riff && !wave.is_large;
  const bool is_open_ended = wave.audio.n_bytes < 0 || source_is_pipe(source);
  // libsndfile knows no BW64, takes Wave64's extensible floats for integers, and stops at 4 GB.
  if (wave.samples.format && wave.audio.start && (!is_small || is_open_ended)) {
    header->extent = wave.audio;
    header->extent.raw = wave.samples;
  } else if (is_small && source->n_bytes - 8 > UINT32_MAX) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "%s is longer than its WAVE header can count; make it RF64", source->name);
  }
  return USAT_OK;
}
