// SPDX-License-Identifier: ISC

// WAVE in all its sizes: RIFF, RF64, BW64 and Wave64.

#include "cli/sound/header/parsers.h"

enum { FORMAT_PCM = 1, FORMAT_FLOAT = 3, FORMAT_EXTENSIBLE = 0xFFFE };

/** Room for the sizes of 80 chunks of over 4 GB. */
enum { MAX_DS64_BYTES = 1024 };

/** What follows the format's number in the GUID of B-format. */
#define B_FORMAT_GUID_TAIL "\x21\x07\xD3\x11\x86\x44\xC8\xC1\xCA\0\0\0"

typedef struct {
  Header* header;
  ChunkWalk walk;
  SF_INFO samples; ///< Its format is 0 unless they are plain
  Extent audio;
  UsatText ds64;
  UsatText ixml;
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
  if (wave->ds64.length) {
    Bytes ds64 = bytes_of(&wave->ds64);
    return !size && !bytes_integer(&ds64, 8, BYTES_LITTLE_ENDIAN);
  }
  const bool is_near_2_gb = size + 0x10000 >= 0x80000000U && size <= 0x80000000U;
  return wave->walk.style == &chunk_style_riff &&
         (size == UINT32_MAX || (source_is_pipe(wave->walk.source) && (!size || is_near_2_gb)));
}

/** The true size of the present chunk of an RF64 file, from its ds64 chunk. */
static uint64_t find_large_size(const Wave* wave) {
  Bytes ds64 = bytes_of(&wave->ds64);
  bytes_take(&ds64, 8);
  uint64_t size = bytes_integer(&ds64, 8, BYTES_LITTLE_ENDIAN);
  bytes_take(&ds64, 12); // The counts of frames, and of the table's rows
  for (bool is_found = !strcmp(wave->walk.id, "data"); !is_found && !ds64.is_short;) {
    Bytes id = bytes_take(&ds64, 4);
    is_found = bytes_match(&id, wave->walk.id, 4);
    size = bytes_integer(&ds64, 8, BYTES_LITTLE_ENDIAN);
  }
  return size;
}

static void read_chunk(Wave* wave) {
  ChunkWalk* const walk = &wave->walk;
  Header* const header = wave->header;
  if (!strcmp(walk->id, "ds64") && !wave->ds64.length) {
    Bytes body = chunk_walk_body(walk);
    append_bytes(&wave->ds64,
                 bytes_take(&body, body.size < MAX_DS64_BYTES ? body.size : MAX_DS64_BYTES));
  } else if (!strcmp(walk->id, "fmt ") && !wave->samples.channels) {
    read_format(wave, chunk_walk_body(walk));
  } else if (!strcmp(walk->id, "data") && !wave->audio.start) {
    walk->size = is_placeholder(wave, walk->size) ? UINT64_MAX : walk->size;
    wave->audio = chunk_walk_audio(walk, 0);
  } else if (!strcmp(walk->id, "LIST")) {
    read_list(&header->tags, walk->style, chunk_walk_body(walk));
  } else if (!strcmp(walk->id, "cue ") || usat_same_word(walk->id, "id3 ")) {
    tags_keep_chunk(&header->tags, walk->style, walk->id, chunk_walk_body(walk));
  } else if (!strcmp(walk->id, "bext")) {
    tags_set_broadcast(&header->tags, chunk_walk_body(walk));
  } else if (!strcmp(walk->id, "iXML") && !wave->ixml.length) {
    append_bytes(&wave->ixml, chunk_walk_body(walk));
  } else if (!strcmp(walk->id, "chna") && !header->chna.size) {
    header->chna = (ChunkPlace){walk->start, walk->size};
  } else if (!strcmp(walk->id, "axml") && !header->axml.size) {
    header->axml = (ChunkPlace){walk->start, walk->size};
  }
  header->has_dbmd |= !strcmp(walk->id, "dbmd");
  header->has_packed_xml |= !strcmp(walk->id, "bxml") || !strcmp(walk->id, "sxml");
}

UsatStatus wave_parse(Source* source, const ChunkStyle* style, Header* header, UsatError* error) {
  Wave wave = {.header = header, .walk = {.source = source, .style = style, .header = header}};
  while (chunk_walk_next(&wave.walk)) {
    if (wave.ds64.length && wave.walk.size == UINT32_MAX) {
      wave.walk.size = find_large_size(&wave);
    }
    read_chunk(&wave);
  }
  const UsatStatus status = track_names_parse(&wave.ixml, header, error);
  const bool is_small = style == &chunk_style_riff && !wave.ds64.length;
  usat_text_clear(&wave.ds64);
  usat_text_clear(&wave.ixml);
  const bool is_open_ended = wave.audio.n_bytes < 0 || source_is_pipe(source);
  // libsndfile knows no BW64, takes Wave64's extensible floats for integers, and stops at 4 GB.
  if (wave.samples.format && wave.audio.start && (!is_small || is_open_ended)) {
    header->extent = wave.audio;
    header->extent.raw = wave.samples;
  } else if (is_small && source->n_bytes - 8 > UINT32_MAX) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "%s is longer than its WAVE header can count; make it RF64", source->name);
  }
  return status;
}
