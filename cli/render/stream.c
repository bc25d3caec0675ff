// SPDX-License-Identifier: ISC

#include "cli/render/stream.h"

#include "core/base/number.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/** All the memory that a render needs, however long it is. */
typedef struct {
  Frames frames;
  SampleBlock stored;
  SampleBlock played;
  SampleBlock part;
} Buffers;

/** The first renderer writes the output, and the others add to it. */
static void render(const Stream* stream, uint32_t index, const float* const* inputs,
                   Buffers* buffers, uint32_t n_frames) {
  const Renderer* const renderer = &stream->renderers[index];
  float* outputs[USAT_MAX_CHANNELS];
  for (uint32_t i = 0; i < renderer->n_outputs; ++i) {
    outputs[i] = (index ? &buffers->part : &buffers->played)->samples[i];
  }
  usat_chain_run(renderer->chain, &renderer->controls, inputs, outputs, n_frames);
  // They differ in their outputs only beyond the two of headphones.
  for (uint32_t i = 0; index && i < renderer->n_outputs && i < stream->renderers->n_outputs; ++i) {
    usat_add_scaled(buffers->played.samples[i], outputs[i], 1.0f, n_frames);
  }
}

/** Renders what is stored or, for the tail, silence; and writes it. */
static UsatStatus process(Stream* stream, Buffers* buffers, bool is_tail, uint32_t n_frames,
                          UsatError* error) {
  const float* inputs[USAT_MAX_CHANNELS] = {NULL};
  const float* pair[2] = {NULL, NULL};
  if (!is_tail && !stream->mixer) {
    routing_run(&stream->routing, &buffers->stored, n_frames, inputs, pair);
  }
  for (uint32_t i = 0; i < stream->n_renderers; ++i) {
    if (!is_tail && stream->mixer) {
      adm_mixer_run(stream->mixer, i, &buffers->stored, stream->source.n_frames_read - n_frames,
                    n_frames, inputs);
    }
    render(stream, i, i && !stream->mixer ? pair : inputs, buffers, n_frames);
  }
  return sound_out_write(&stream->target, &buffers->played, n_frames, &buffers->frames, error);
}

static uint32_t count_tail_frames(const Stream* stream) {
  uint32_t most = 0;
  for (uint32_t i = 0; i < stream->n_renderers; ++i) {
    most = usat_larger(most, stream->renderers[i].n_tail_frames);
  }
  return most;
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
    status = process(stream, buffers, false, n_frames, error);
    if (is_watched) {
      show_progress(&stream->source, &shown);
    }
  }
  for (uint32_t n_left = count_tail_frames(stream); !status && n_left; n_left -= n_frames) {
    n_frames = usat_smaller(n_left, BLOCK_FRAMES);
    status = process(stream, buffers, true, n_frames, error);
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
  for (uint32_t i = 0; i < stream->n_renderers; ++i) {
    renderer_clear(&stream->renderers[i]);
  }
  adm_mixer_free(stream->mixer);
  adm_file_clear(&stream->adm);
  routing_clear(&stream->routing);
  sound_in_close(&stream->source);
}
