// SPDX-License-Identifier: ISC

#include "cli/container.h"

#include <string.h>

enum { MASK_MONO = 0x4, MASK_STEREO = 0x3, MAX_FLAC_CHANNELS = 8 };

/** The most audio that a header with sizes of 32 bits can count, with room for the header. */
#define MAX_SMALL_FILE_BYTES ((double)UINT32_MAX - 65536.0)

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

static const char* extension_of(const char* path) {
  const char* const dot = strrchr(path, '.');
  return dot && !strchr(dot, '/') ? dot : ".wav";
}

static UsatStatus choose_type(Container* container, const char* path, const UsatFormat* format,
                              UsatError* error) {
  static const struct {
    const char* extension;
    int code;
  } types[] = {{".wav", SF_FORMAT_WAVEX}, {".amb", SF_FORMAT_WAVEX}, {".rf64", SF_FORMAT_RF64},
               {".w64", SF_FORMAT_W64},   {".caf", SF_FORMAT_CAF},   {".aiff", SF_FORMAT_AIFF},
               {".aif", SF_FORMAT_AIFF},  {".flac", SF_FORMAT_FLAC}};
  for (size_t i = 0; i < USAT_COUNT(types); ++i) {
    if (usat_same_word(extension_of(path), types[i].extension)) {
      container->info.format = types[i].code;
    }
  }
  container->is_fuma = usat_same_word(extension_of(path), ".amb");
  if (!container->info.format || !strcmp(path, "-")) {
    return USAT_FAIL(
        error, USAT_ERROR_UNSUPPORTED,
        "cannot write \"%s\"; name a .wav, .rf64, .w64, .caf, .aiff, .flac or .amb file", path);
  }
  if (container->is_fuma && format->convention != USAT_CONVENTION_FUMA) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "an .amb file holds FuMa and not %s; name a .wav file", format->name);
  }
  if (container->info.format == SF_FORMAT_FLAC && format->n_channels > MAX_FLAC_CHANNELS) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "a FLAC file holds %d channels at most, not %u; name a .wav file",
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
static const char* source_samples(const SoundIn* source) {
  for (size_t i = 0; i < USAT_COUNT(sample_formats); ++i) {
    if (sample_formats[i].code == (source->info.format & SF_FORMAT_SUBMASK)) {
      return sample_formats[i].name;
    }
  }
  return "float";
}

static UsatStatus fit_length(Container* container, const SoundIn* source, uint32_t n_sample_bytes,
                             UsatError* error) {
  const double n_bytes = (double)source->info.frames * container->info.channels * n_sample_bytes;
  const bool may_be_large = !source->is_length_sure || n_bytes > MAX_SMALL_FILE_BYTES;
  int* const type = &container->info.format;
  if (may_be_large && *type == SF_FORMAT_AIFF) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "the output may pass 4 GB, which an AIFF file cannot; name a .wav file");
  }
  if (may_be_large && *type == SF_FORMAT_WAVEX) {
    *type = SF_FORMAT_RF64;
    container->may_shrink = true;
  }
  // Mono and stereo go without saying, and more programs read the plain header.
  if (*type == SF_FORMAT_WAVEX &&
      (container->mask == MASK_MONO || container->mask == MASK_STEREO)) {
    *type = SF_FORMAT_WAV;
  }
  return USAT_OK;
}

UsatStatus container_choose(Container* container, const char* path, const char* bits,
                            const SoundIn* source, const UsatFormat* format, uint32_t mask,
                            UsatText* notes, UsatError* error) {
  *container = (Container){
      .info = {.samplerate = source->info.samplerate, .channels = (int)format->n_channels},
      .mask = mask};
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
  status = fit_length(container, source, samples->n_bytes, error);
  container->info.format |= samples->code;
  container->n_bits = samples->is_integer ? 8 * samples->n_bytes : 0;
  return status;
}
