// SPDX-License-Identifier: ISC

#include "cli/render/stream.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/** All the memory that a render needs, however long it is. */
typedef struct {
  Frames frames;
  Block stored;
  Block played;
  Block pair;
} Buffers;

static void play(const Player* player, const float* const* inputs, Block* block,
                 uint32_t n_frames) {
  float* outputs[USAT_MAX_CHANNELS];
  for (uint32_t i = 0; i < player->n_outputs; ++i) {
    outputs[i] = block->samples[i];
  }
  usat_chain_run(player->chain, &player->controls, inputs, outputs, n_frames);
}

/** Plays what is stored or, for the tail, silence; and writes it. */
static UsatStatus pass_on(Stream* stream, Buffers* buffers, bool is_tail, uint32_t n_frames,
                          UsatError* error) {
  const float* inputs[USAT_MAX_CHANNELS] = {NULL};
  const float* pair[2] = {NULL, NULL};
  if (!is_tail) {
    feed_run(&stream->feed, &buffers->stored, n_frames, inputs, pair);
  }
  play(&stream->scene, inputs, &buffers->played, n_frames);
  if (stream->pair.chain) {
    play(&stream->pair, pair, &buffers->pair, n_frames);
  }
  for (uint32_t i = 0; i < stream->pair.n_outputs; ++i) {
    usat_add_scaled(buffers->played.samples[i], buffers->pair.samples[i], 1.0f, n_frames);
  }
  return sound_out_write(&stream->target, &buffers->played, n_frames, &buffers->frames, error);
}

/** Shows percent or, where the length is unknown, seconds; and only when that has changed. */
static void show_progress(const SoundIn* source, int64_t* shown) {
  const bool has_percent = source->is_length_sure && source->info.frames;
  const int64_t now = has_percent ? 100 * source->n_frames_read / source->info.frames
                                  : source->n_frames_read / source->info.samplerate;
  if (now != *shown) {
    fprintf(stderr, "\rRendering: %" PRId64 " %s", now, has_percent ? "%" : "s");
    *shown = now;
  }
}

UsatStatus stream_run(Stream* stream, UsatError* error) {
  Buffers* const buffers = malloc(sizeof *buffers);
  if (!buffers) {
    return USAT_FAIL_MEMORY(error);
  }
  const bool is_watched = usat_stream_is_terminal(USAT_STANDARD_ERROR);
  int64_t shown = -1;
  uint32_t n_frames = 0;
  UsatStatus status = USAT_OK;
  while (!status &&
         !(status = sound_in_read(&stream->source, &buffers->frames, &buffers->stored, &n_frames,
                                  error)) &&
         n_frames) {
    status = pass_on(stream, buffers, false, n_frames, error);
    if (is_watched) {
      show_progress(&stream->source, &shown);
    }
  }
  for (uint32_t n_left = stream->scene.n_tail_frames; !status && n_left; n_left -= n_frames) {
    n_frames = n_left < BLOCK_FRAMES ? n_left : BLOCK_FRAMES;
    status = pass_on(stream, buffers, true, n_frames, error);
  }
  if (shown >= 0) {
    // Spaces, since not every console knows the escape that clears a line.
    fprintf(stderr, "\r%24s\r", "");
  }
  free(buffers);
  return status;
}

void stream_clear(Stream* stream) {
  sound_out_close(&stream->target);
  player_clear(&stream->pair);
  player_clear(&stream->scene);
  feed_clear(&stream->feed);
  sound_in_close(&stream->source);
}
