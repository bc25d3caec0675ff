// SPDX-License-Identifier: ISC

#include "cli/sound/out/container.h"

#include "cli/sound/sndfile.h"
#include "cli/sound/tags.h"
#include "core/platform/path.h"

enum { MAX_FLAC_CHANNELS = 8 };

/** The most audio that a header with sizes of 32 bits can count, with room for the header. */
#define MAX_SMALL_FILE_BYTES ((double)UINT32_MAX - 4.0 * MAX_TAG_BYTES)

typedef struct {
  const char* name;
  int code;
  uint32_t n_bytes;
  bool is_integer;
} SampleFormat;

/** WAVE's bytes are unsigned and FLAC's signed, so "8" comes twice. */
static const SampleFormat sample_formats[] = {
    {"8", SF_FORMAT_PCM_S8, 1, true},       {"8", SF_FORMAT_PCM_U8, 1, true},
    {"16", SF_FORMAT_PCM_16, 2, true},      {"24", SF_FORMAT_PCM_24, 3, true},
    {"32", SF_FORMAT_PCM_32, 4, true},      {"float", SF_FORMAT_FLOAT, 4, false},
    {"double", SF_FORMAT_DOUBLE, 8, false},
};

static UsatStatus choose_type(Container* container, const char* path, const UsatFormat* format,
                              UsatError* error) {
  static const struct {
    const char* extension;
    int code;
    const ChunkStyle* style;
  } types[] = {
      {".wav", SF_FORMAT_WAVEX, &chunk_style_riff}, {".amb", SF_FORMAT_WAVEX, &chunk_style_riff},
      {".rf64", SF_FORMAT_RF64, &chunk_style_riff}, {".w64", SF_FORMAT_W64, &chunk_style_wave64},
      {".caf", SF_FORMAT_CAF, &chunk_style_caf},    {".aiff", SF_FORMAT_AIFF, &chunk_style_aiff},
      {".aif", SF_FORMAT_AIFF, &chunk_style_aiff},  {".flac", SF_FORMAT_FLAC, NULL},
  };
  const char* const dot = strrchr(usat_path_name(path), '.');
  const char* const extension = dot ? dot : ".wav";
  for (size_t i = 0; i < USAT_COUNT(types); ++i) {
    if (usat_same_word(extension, types[i].extension)) {
      container->info.format = types[i].code;
      container->style = types[i].style;
    }
  }
  container->is_b_format = usat_same_word(extension, ".amb");
  if (!container->info.format || !strcmp(path, "-")) {
    return USAT_FAIL(
        error, USAT_ERROR_UNSUPPORTED,
        "cannot write \"%s\"; name a .wav, .rf64, .w64, .caf, .aiff, .flac or .amb file", path);
  }
  if (container->is_b_format && format->convention != USAT_CONVENTION_FUMA) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "an .amb file holds FuMa and not %s; name a .wav file", format->name);
  }
  if (!sndfile_has(container->info.format)) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "this usat was built without %s files; name a .wav file", extension);
  }
  if (container->info.format == SF_FORMAT_FLAC && format->n_channels > MAX_FLAC_CHANNELS) {
    return USAT_FAIL(
        error, USAT_ERROR_UNSUPPORTED,
        "a FLAC file holds %d channels at most, not %u; name a .wav file, or add --stems",
        MAX_FLAC_CHANNELS, format->n_channels);
  }
  return USAT_OK;
}

/** The sample format of this name that the container can hold, or NULL. */
static const SampleFormat* find_samples(const Container* container, const char* name) {
  for (size_t i = 0; i < USAT_COUNT(sample_formats); ++i) {
    SF_INFO trial = container->info;
    trial.format |= sample_formats[i].code;
    if (usat_same_word(name, sample_formats[i].name) && sf_format_check(&trial)) {
      return &sample_formats[i];
    }
  }
  return NULL;
}

/** A compressed source decodes to floats. */
static const char* source_samples(const SF_INFO* source) {
  for (size_t i = 0; i < USAT_COUNT(sample_formats); ++i) {
    if (sample_formats[i].code == (source->format & SF_FORMAT_SUBMASK)) {
      return sample_formats[i].name;
    }
  }
  return "float";
}

static UsatStatus fit_length(Container* container, uint32_t n_sample_bytes, UsatError* error) {
  const double n_bytes = (double)container->info.frames * container->info.channels * n_sample_bytes;
  int* const type = &container->info.format;
  if (n_bytes > MAX_SMALL_FILE_BYTES && *type == SF_FORMAT_AIFF) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "the output may pass 4 GB, which an AIFF file cannot; name a .wav file");
  }
  if (n_bytes > MAX_SMALL_FILE_BYTES && *type == SF_FORMAT_WAVEX) {
    *type = SF_FORMAT_RF64;
    container->may_shrink = true;
  }
  return USAT_OK;
}

UsatStatus container_choose(Container* container, const char* path, const char* bits,
                            const SF_INFO* source, const UsatFormat* format, UsatText* notes,
                            UsatError* error) {
  *container = (Container){.info = {.frames = source->frames,
                                    .samplerate = source->samplerate,
                                    .channels = (int)format->n_channels}};
  UsatStatus status = choose_type(container, path, format, error);
  if (status) {
    return status;
  }
  const SampleFormat* samples = find_samples(container, bits ? bits : source_samples(source));
  if (!samples && !bits) {
    samples = find_samples(container, "24");
    usat_text_printf(notes, "%s cannot hold the input's sample format, so it gets 24 bits\n", path);
  }
  if (!samples) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "--bits cannot be \"%s\" for %s; use 8, 16, 24 or, except in FLAC, 32, float "
                     "or double",
                     bits ? bits : "24", path);
  }
  status = fit_length(container, samples->n_bytes, error);
  container->info.format |= samples->code;
  container->n_bits = samples->is_integer ? 8 * samples->n_bytes : 0;
  return status;
}
