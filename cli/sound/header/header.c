// SPDX-License-Identifier: ISC

#include "cli/sound/header/parsers.h"
#include "cli/sound/sndfile.h"

enum { N_FIRST_BYTES = 12 };

/** Kinds of file that people bring, and that libsndfile does not read. */
static const char* name_foreign(Source* source, int64_t start) {
  static const struct {
    size_t offset;
    const char* magic;
    const char* name;
  } kinds[] = {
      {4, "ftyp", "an MP4 or QuickTime"},
      {4, "moov", "a QuickTime"},
      {0, "\x1A\x45\xDF\xA3", "a Matroska or WebM"},
      {0, "\x0B\x77", "an AC-3 or E-AC-3"},
      {4, "\xF8\x72\x6F", "a TrueHD or MLP"},
      {0, "\x7F\xFE\x80\x01", "a DTS"},
      {0, "DTSHDHDR", "a DTS-HD"},
      {0, "\xFF\xF1", "an AAC"},
      {0, "\xFF\xF9", "an AAC"},
      {0, "wvpk", "a WavPack"},
      {0, "MAC ", "a Monkey's Audio"},
      {0, "TTA1", "a True Audio"},
      {0, "\x30\x26\xB2\x75", "a Windows Media"},
      {0, "\x06\x0E\x2B\x34", "an MXF"},
      {8, "AVI ", "an AVI"},
      {0, "\x47\x40", "an MPEG transport stream"},
      {0, "DSD ", "a DSD"},
      {0, "FRM8", "a DSD"},
  };
  char first[N_FIRST_BYTES] = {0};
  source_read(source, start, first, sizeof first);
  for (size_t i = 0; i < USAT_COUNT(kinds); ++i) {
    if (!memcmp(first + kinds[i].offset, kinds[i].magic, strlen(kinds[i].magic))) {
      return kinds[i].name;
    }
  }
  return NULL;
}

/** The size of an ID3 tag at the start, or 0. */
static int64_t id3_size(Bytes first) {
  if (!BYTES_MATCH(&first, "ID3")) {
    return 0;
  }
  bytes_take(&first, 3);
  int64_t size = 0;
  for (int i = 0; i < 4; ++i) {
    size = 128 * size + bytes_big(&first, 1) % 128;
  }
  return size + 10;
}

UsatStatus header_read(Source* source, Header* header, UsatError* error) {
  *header = (Header){.extent.n_bytes = -1};
  uint8_t magic[N_FIRST_BYTES];
  Bytes first = {magic, source_read(source, 0, magic, sizeof magic), false};
  const bool is_wave = first.size == sizeof magic && !memcmp(magic + 8, "WAVE", 4);
  if (is_wave &&
      (BYTES_MATCH(&first, "RIFF") || BYTES_MATCH(&first, "RF64") || BYTES_MATCH(&first, "BW64"))) {
    return wave_parse(source, &chunk_style_riff, header, error);
  }
  if (BYTES_MATCH(&first, "riff\x2E\x91\xCF\x11")) {
    return wave_parse(source, &chunk_style_wave64, header, error);
  }
  if (BYTES_MATCH(&first, "caff")) {
    return caf_parse(source, header, error);
  }
  if (BYTES_MATCH(&first, "OggS")) {
#ifdef USAT_HAS_OGG
    if (sndfile_has(SF_FORMAT_OGG)) {
      return ogg_parse(source, header, error);
    }
#endif
    header->foreign = "an Ogg";
    return USAT_OK;
  }
  if (BYTES_MATCH(&first, "FORM")) {
    aiff_parse(source, header);
    return USAT_OK;
  }
  const int64_t start = id3_size(first);
  first = (Bytes){magic, source_read(source, start, magic, 4), false};
  if (!BYTES_MATCH(&first, "fLaC")) {
    header->foreign = name_foreign(source, start);
  } else if (!sndfile_has(SF_FORMAT_FLAC)) {
    header->foreign = "a FLAC";
  } else if (source_is_pipe(source)) {
    return USAT_FAIL(
        error, USAT_ERROR_INVALID,
        "FLAC cannot be piped; name its file, or pipe WAVE, as with `ffmpeg -f wav -`");
  } else {
    flac_parse(source, start + 4, header);
  }
  return USAT_OK;
}

void header_clear(Header* header) {
  declaration_reset(&header->declaration, 0, NULL);
  tags_clear(&header->tags);
  usat_text_clear(&header->extent.prefix);
}
