// SPDX-License-Identifier: ISC

#include "cli/stream.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/** The channels lie a little more than a block apart, so that they do not share cache sets. */
enum { BLOCK_FRAMES = 1024, CHANNEL_STRIDE = BLOCK_FRAMES + 16 };

/** A block as files hold it and as the chain takes it. The chain works in place. */
typedef struct {
  float frames[BLOCK_FRAMES * USAT_MAX_CHANNELS];
  float samples[USAT_MAX_CHANNELS][CHANNEL_STRIDE];
  float* channels[USAT_MAX_CHANNELS];
} Block;

static void split(Block* block, size_t n_channels, size_t n_frames) {
  for (size_t frame = 0; frame < n_frames; ++frame) {
    for (size_t channel = 0; channel < n_channels; ++channel) {
      block->samples[channel][frame] = block->frames[frame * n_channels + channel];
    }
  }
}

static void interleave(Block* block, size_t n_channels, size_t n_frames) {
  for (size_t frame = 0; frame < n_frames; ++frame) {
    for (size_t channel = 0; channel < n_channels; ++channel) {
      block->frames[frame * n_channels + channel] = block->samples[channel][frame];
    }
  }
}

/** Shows percent or, where the length is unknown, seconds; and only when that has changed. */
static void show_progress(const SoundIn* source, sf_count_t* shown) {
  const sf_count_t now = source->is_length_sure ? 100 * source->n_frames_read / source->info.frames
                                                : source->n_frames_read / source->info.samplerate;
  if (now != *shown) {
    fprintf(stderr, "\rRendering: %lld %s", (long long)now, source->is_length_sure ? "%" : "s");
    *shown = now;
  }
}

UsatStatus stream_run(SoundIn* source, UsatChain* chain, const UsatLiveControls* controls,
                      SoundOut* target, UsatError* error) {
  Block* const block = malloc(sizeof *block);
  if (!block) {
    return USAT_FAIL_MEMORY(error);
  }
  for (size_t channel = 0; channel < USAT_MAX_CHANNELS; ++channel) {
    block->channels[channel] = block->samples[channel];
  }
  const bool is_watched = isatty(STDERR_FILENO);
  sf_count_t shown = -1;
  uint32_t n_frames = BLOCK_FRAMES;
  UsatStatus status = USAT_OK;
  while (!status && !(status = sound_in_read(source, block->frames, &n_frames, error)) &&
         n_frames) {
    split(block, (size_t)source->info.channels, n_frames);
    usat_chain_run(chain, controls, (const float* const*)block->channels, block->channels,
                   n_frames);
    interleave(block, (size_t)target->container.info.channels, n_frames);
    status = sound_out_write(target, block->frames, n_frames, error);
    if (is_watched) {
      show_progress(source, &shown);
    }
    n_frames = BLOCK_FRAMES;
  }
  if (shown >= 0) {
    fputs("\r\033[K", stderr);
  }
  free(block);
  return status;
}
