// SPDX-License-Identifier: ISC

#include "cli/sound/out/sound_out.h"

#include "cli/sound/out/header_patch.h"
#include "cli/sound/stems.h"
#include "core/base/number.h"
#include "core/platform/process.h"

#include <inttypes.h>
#include <stdlib.h>

/** At more bits, the error of rounding lies below the noise of any converter. */
enum { MAX_DITHERED_BITS = 16 };

static UsatStatus name_files(SoundOut* sound, const SoundOutOptions* options,
                             const UsatFormat* format, UsatError* error) {
  const uint32_t n_files = options->as_stems ? format->n_channels : 1;
  sound->writers = calloc(n_files, sizeof *sound->writers);
  if (!sound->writers) {
    return USAT_FAIL_MEMORY(error);
  }
  sound->n_writers = n_files;
  UsatStatus status = USAT_OK;
  for (uint32_t i = 0; !status && i < n_files; ++i) {
    UsatText* const path = &sound->writers[i].path;
    if (options->as_stems) {
      stems_append_path(path, options->path, format, i + 1);
    } else {
      usat_text_printf(path, "%s", options->path);
    }
    status = usat_text_status(path, error);
  }
  return status;
}

UsatStatus sound_out_plan(SoundOut* sound, const SoundOutOptions* options, const Content* content,
                          const SoundIn* source, UsatText* notes, UsatError* error) {
  *sound = (SoundOut){.path = options->path};
  Content mono = {.mask = MASK_MONO, .is_mask_exact = true};
  mono.format = (UsatFormat){.kind = USAT_KIND_SPEAKERS, .name = "a stem", .n_channels = 1};
  const Content* const in_each = options->as_stems ? &mono : content;
  SF_INFO info = source->info;
  info.frames = source->is_length_sure ? info.frames : SF_COUNT_MAX;
  UsatStatus status = container_choose(&sound->container, options->path, options->bits, &info,
                                       &in_each->format, notes, error);
  if (status) {
    return status;
  }
  sound->quantiser.n_bits = sound->container.n_bits;
  sound->quantiser.dithers = options->may_dither && sound->container.n_bits <= MAX_DITHERED_BITS;
  metadata_compose(&sound->patch, &sound->container, in_each, &source->tags, options->path, notes);
  status = usat_text_status(&sound->patch.inserted, error);
  return status ? status : name_files(sound, options, &content->format, error);
}

UsatStatus sound_out_open(SoundOut* sound, UsatError* error) {
  UsatStatus status = USAT_OK;
  for (uint32_t i = 0; !status && i < sound->n_writers; ++i) {
    status = sound_writer_open(&sound->writers[i], &sound->container, &sound->patch, error);
  }
  return status;
}

UsatStatus sound_out_write(SoundOut* sound, const SampleBlock* block, uint32_t n_frames,
                           Frames* frames, UsatError* error) {
  const size_t n_channels = (size_t)sound->container.info.channels;
  UsatStatus status = USAT_OK;
  for (size_t file = 0; !status && file < sound->n_writers; ++file) {
    for (size_t channel = 0; channel < n_channels; ++channel) {
      const float* const samples = block->samples[file + channel];
      overs_count(&sound->overs, samples, n_frames);
      if (sound->container.n_bits) {
        quantise(&sound->quantiser, samples, n_frames, frames->integers + channel, n_channels);
      }
      for (size_t frame = 0; !sound->container.n_bits && frame < n_frames; ++frame) {
        frames->floats[frame * n_channels + channel] = samples[frame];
      }
    }
    status = sound_writer_write(&sound->writers[file], &sound->container, frames, n_frames, error);
  }
  return status;
}

static void note_overs(const SoundOut* sound, UsatText* notes) {
  const bool are_clipped = sound->container.n_bits;
  usat_text_printf(
      notes, "%" PRIu64 " samples of %s %s, by up to %.2f dB; %s\n", sound->overs.count,
      sound->path, are_clipped ? "were clipped" : "are over full scale",
      usat_db_of_gain(sound->overs.peak),
      are_clipped ? "lower the level with --set gain=DB, or use --bits float"
                  : "floats keep them, but a player will clip them, so lower the level "
                    "with --set gain=DB");
}

UsatStatus sound_out_commit(SoundOut* sound, UsatText* notes, UsatError* error) {
  UsatStatus status = USAT_OK;
  for (uint32_t i = 0; !status && i < sound->n_writers; ++i) {
    status = sound_writer_finish(&sound->writers[i], &sound->container, &sound->patch, error);
  }
  usat_interrupts_hold();
  for (uint32_t i = 0; !status && i < sound->n_writers; ++i) {
    status = sound_writer_commit(&sound->writers[i], error);
  }
  usat_interrupts_release();
  if (sound->overs.count) {
    note_overs(sound, notes);
  }
  return status;
}

void sound_out_close(SoundOut* sound) {
  for (uint32_t i = 0; i < sound->n_writers; ++i) {
    sound_writer_close(&sound->writers[i]);
  }
  free(sound->writers);
  usat_text_clear(&sound->patch.inserted);
  *sound = (SoundOut){0};
}
