// SPDX-License-Identifier: ISC

#include "cli/sound/in/sound_in.h"

#include "cli/sound/stems.h"

#include <stdlib.h>

enum { SILENCE_RATE_HZ = 48000 };

static bool is_named_amb(const char* path) {
  const char* const dot = strrchr(path, '.');
  return dot && usat_same_word(dot, ".amb");
}

/** What custom says of a file that says nothing itself. */
static void assume(Declaration* declaration, const char* path) {
  const uint32_t n_channels = declaration->n_channels;
  if (n_channels == 1) {
    // Whichever speaker a lone channel was cut from, it is mono now.
    declaration_reset(declaration, n_channels, NULL);
    declaration->is_assumed = declare_speakers(declaration, "C");
  } else if (is_named_amb(path) && !declaration_has_roles(declaration)) {
    declaration_reset(declaration, n_channels, "extension");
    declaration->is_assumed = declare_fuma(declaration);
  } else if (n_channels == 2 && !declaration_has_roles(declaration)) {
    declaration_reset(declaration, n_channels, NULL);
    declaration->is_assumed = declare_speakers(declaration, "L R");
  }
}

/** Higher for finer samples. Whatever is compressed decodes to floats. */
static int resolution(int format) {
  static const int codes[] = {SF_FORMAT_PCM_U8, SF_FORMAT_PCM_S8, SF_FORMAT_PCM_16,
                              SF_FORMAT_PCM_24, SF_FORMAT_PCM_32};
  int rank = 0;
  while (rank < (int)USAT_COUNT(codes) && codes[rank] != (format & SF_FORMAT_SUBMASK)) {
    ++rank;
  }
  return rank + ((format & SF_FORMAT_SUBMASK) == SF_FORMAT_DOUBLE);
}

static bool starts_with_first(const SoundReader* stem, const SoundReader* first) {
  const char* const own = tags_find(&stem->header.tags, TAG_TIME_REFERENCE);
  const char* const wanted = tags_find(&first->header.tags, TAG_TIME_REFERENCE);
  return !own || !wanted || !strcmp(own, wanted);
}

/** Stems that were split from one file may each have the mask of their own speaker. */
static void declare_by_masks(SoundIn* sound) {
  uint32_t seen = 0;
  for (uint32_t i = 0; i < sound->n_readers; ++i) {
    const Channel* const channel = sound->readers[i].header.declaration.channels;
    if (channel->role != ROLE_POSITION || seen >> channel->index & 1U) {
      return;
    }
    seen |= 1U << channel->index;
  }
  declaration_reset(&sound->declaration, sound->n_readers, "channel masks");
  for (uint32_t i = 0; i < sound->n_readers; ++i) {
    sound->declaration.channels[i] = sound->readers[i].header.declaration.channels[0];
  }
}

static UsatStatus join_stems(SoundIn* sound, UsatText* notes, UsatError* error) {
  const SoundReader* const first = &sound->readers[0];
  const TrackName* track_names[USAT_MAX_CHANNELS];
  bool are_as_long = true;
  bool start_together = true;
  for (uint32_t i = 0; i < sound->n_readers; ++i) {
    const SoundReader* const stem = &sound->readers[i];
    if (stem->info.channels != 1) {
      return USAT_FAIL(error, USAT_ERROR_INVALID,
                       "%s has %d channels, so it is no stem; give one input file, or mono stems",
                       stem->source.name, stem->info.channels);
    }
    if (stem->info.samplerate != first->info.samplerate) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "%s is at %d Hz, but %s at %d Hz; resample one",
                       first->source.name, first->info.samplerate, stem->source.name,
                       stem->info.samplerate);
    }
    track_names[i] = &stem->header.first_track;
    are_as_long &= stem->info.frames == first->info.frames || !stem->is_length_sure;
    start_together &= starts_with_first(stem, first);
    sound->is_length_sure &= stem->is_length_sure;
    sound->info.frames =
        stem->info.frames > sound->info.frames ? stem->info.frames : sound->info.frames;
    if (resolution(stem->info.format) > resolution(sound->info.format)) {
      sound->info.format = stem->info.format;
    }
  }
  if (!declaration_has_roles(&sound->declaration) &&
      !track_names_declare(track_names, sound->n_readers, &sound->declaration)) {
    declare_by_masks(sound);
  }
  if (!sound->declaration.origin) {
    usat_text_printf(
        notes, "the stems do not tell their channels, so they are taken in the order given\n");
  }
  if (!are_as_long) {
    usat_text_printf(notes, "the stems differ in length, so the shorter ones end in silence\n");
  }
  if (!start_together) {
    usat_text_printf(notes, "the stems' time references differ, but all start at that of %s\n",
                     first->source.name);
  }
  sound->name = "the set of stems";
  sound->info.channels = (int)sound->n_readers;
  return USAT_OK;
}

UsatStatus sound_in_open(SoundIn* sound, const char* const* paths, uint32_t n_paths,
                         UsatText* notes, UsatError* error) {
  *sound = (SoundIn){.readers = calloc(n_paths, sizeof *sound->readers)};
  if (!sound->readers) {
    return USAT_FAIL_MEMORY(error);
  }
  const char* sorted[USAT_MAX_CHANNELS];
  memcpy(sorted, paths, n_paths * sizeof *paths);
  UsatStatus status =
      n_paths > 1 ? stems_declare(sorted, n_paths, &sound->declaration, error) : USAT_OK;
  for (uint32_t i = 0; !status && i < n_paths; ++i) {
    status = sound_reader_open(&sound->readers[sound->n_readers++], sorted[i], notes, error);
  }
  if (status) {
    return status;
  }
  SoundReader* const first = &sound->readers[0];
  sound->name = first->source.name;
  sound->info = first->info;
  sound->is_length_sure = first->is_length_sure;
  if (n_paths > 1) {
    status = join_stems(sound, notes, error);
  } else {
    sound->declaration = first->header.declaration;
    first->header.declaration = (Declaration){0};
  }
  assume(&sound->declaration, n_paths > 1 ? "" : paths[0]);
  sound->tags = first->header.tags;
  first->header.tags = (Tags){0};
  return status;
}

void sound_in_open_silence(SoundIn* sound, uint32_t n_channels, double duration_s) {
  const SF_INFO info = {.frames = llround(duration_s * SILENCE_RATE_HZ),
                        .samplerate = SILENCE_RATE_HZ,
                        .channels = (int)n_channels,
                        .format = SF_FORMAT_FLOAT};
  *sound = (SoundIn){.name = "silence", .info = info, .is_length_sure = true};
  declaration_reset(&sound->declaration, n_channels, NULL);
}

static void split(const float* frames, size_t n_channels, size_t n_frames, SampleBlock* block) {
  for (size_t channel = 0; channel < n_channels; ++channel) {
    for (size_t frame = 0; frame < n_frames; ++frame) {
      block->samples[channel][frame] = frames[frame * n_channels + channel];
    }
  }
}

static UsatStatus read_stems(SoundIn* sound, SampleBlock* block, uint32_t* n_frames,
                             UsatError* error) {
  UsatStatus status = USAT_OK;
  *n_frames = 0;
  for (uint32_t i = 0; !status && i < sound->n_readers; ++i) {
    uint32_t n_read = BLOCK_FRAMES;
    status = sound_reader_read(&sound->readers[i], block->samples[i], &n_read, error);
    memset(block->samples[i] + n_read, 0, (BLOCK_FRAMES - n_read) * sizeof(float));
    *n_frames = n_read > *n_frames ? n_read : *n_frames;
  }
  return status;
}

UsatStatus sound_in_read(SoundIn* sound, Frames* frames, SampleBlock* block, uint32_t* n_frames,
                         UsatError* error) {
  const size_t n_channels = (size_t)sound->info.channels;
  UsatStatus status = USAT_OK;
  *n_frames = BLOCK_FRAMES;
  if (sound->n_readers > 1) {
    status = read_stems(sound, block, n_frames, error);
  } else if (sound->n_readers) {
    status = sound_reader_read(sound->readers, frames->floats, n_frames, error);
    split(frames->floats, n_channels, *n_frames, block);
  } else {
    const sf_count_t n_left = sound->info.frames - sound->n_frames_read;
    *n_frames = n_left < BLOCK_FRAMES ? (uint32_t)n_left : BLOCK_FRAMES;
    memset(block->samples, 0, n_channels * sizeof block->samples[0]);
  }
  sound->n_frames_read += *n_frames;
  return status;
}

void sound_in_close(SoundIn* sound) {
  for (uint32_t i = 0; i < sound->n_readers; ++i) {
    sound_reader_close(&sound->readers[i]);
  }
  free(sound->readers);
  declaration_reset(&sound->declaration, 0, NULL);
  tags_clear(&sound->tags);
  *sound = (SoundIn){0};
}
