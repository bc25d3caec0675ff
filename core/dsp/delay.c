// SPDX-License-Identifier: ISC

#include "core/dsp/delay.h"

#include "core/dsp/bus.h"
#include "core/platform/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  INTERPOLATION_FRAMES = 3, ///< How far beyond its delay a glide may read

  /**
   * A change of up to this fraction of the crossfade, or a metre, glides as a moving speaker would.
   * A longer one would bend the pitch too far, so it fades from the old delay to the new.
   */
  GLIDE_DIVISOR = 10,
};

UsatStatus usat_delay_init(UsatDelay* delay, uint32_t n_frames, UsatError* error) {
  *delay = (UsatDelay){0};
  if (!n_frames) {
    return USAT_OK;
  }
  uint32_t size = USAT_CHUNK_FRAMES;
  while (size < n_frames + INTERPOLATION_FRAMES + USAT_CHUNK_FRAMES) {
    size *= 2;
  }
  float* const samples = usat_aligned_new(size * sizeof(float));
  if (!samples) {
    return USAT_FAIL_MEMORY(error);
  }
  *delay = (UsatDelay){n_frames, {.samples = samples, .size = size}};
  return USAT_OK;
}

void usat_delay_clear(UsatDelay* delay) {
  usat_aligned_free(delay->line.samples);
  *delay = (UsatDelay){0};
}

void usat_delay_reset(UsatDelay* delay) {
  if (delay->n_frames) {
    memset(delay->line.samples, 0, delay->n_frames * sizeof(float));
    delay->line.position = delay->n_frames;
    delay->line.n_history = delay->n_frames;
  }
}

static void write_line(UsatDelayLine* line, const float* samples, uint32_t n_frames) {
  const uint32_t start = line->position & (line->size - 1);
  const uint32_t n_before_end = usat_smaller(n_frames, line->size - start);
  memcpy(line->samples + start, samples, n_before_end * sizeof(float));
  if (n_before_end < n_frames) {
    memcpy(line->samples, samples + n_before_end, (n_frames - n_before_end) * sizeof(float));
  }
  line->position += n_frames;
  line->n_history = usat_smaller(line->n_history + n_frames, line->size - USAT_CHUNK_FRAMES);
}

/** Read the last `n_frames` that were written, as they sound after a delay. */
static void read_line(const UsatDelayLine* line, uint32_t n_delay_frames, float* samples,
                      uint32_t n_frames) {
  const uint32_t start = (line->position - n_frames - n_delay_frames) & (line->size - 1);
  const uint32_t n_before_end = usat_smaller(n_frames, line->size - start);
  memcpy(samples, line->samples + start, n_before_end * sizeof(float));
  if (n_before_end < n_frames) {
    memcpy(samples + n_before_end, line->samples, (n_frames - n_before_end) * sizeof(float));
  }
}

uint32_t usat_delay_hand_over(UsatDelay* from, UsatDelay* to) {
  if (to->line.size > from->line.size) {
    to->line.position = to->line.n_history = from->line.n_history;
    if (from->line.n_history) {
      read_line(&from->line, 0, to->line.samples, from->line.n_history);
    }
  } else if (to->n_frames) {
    const UsatDelayLine spare = to->line;
    to->line = from->line;
    from->line = spare;
  }
  const uint32_t n_needed = to->n_frames > from->n_frames ? to->n_frames + INTERPOLATION_FRAMES : 0;
  return n_needed - usat_smaller(n_needed, to->line.n_history);
}

/** Third-order Lagrange interpolation, `fraction` of a frame before `at`. */
static float interpolate(const float* at, float fraction) {
  const float square = 0.5f * (at[1] + at[-1]) - at[0];
  const float cube = (at[-2] - at[1]) * (1.0f / 6.0f) + 0.5f * (at[0] - at[-1]);
  const float slope = at[-1] - at[0] - square - cube;
  return at[0] + fraction * (slope + fraction * (square + fraction * cube));
}

static void glide(const UsatDelayLine* line, uint32_t from, uint32_t to, const float* weights,
                  float* restrict samples, uint32_t n_frames) {
  uint32_t wholes[USAT_CHUNK_FRAMES];
  float fractions[USAT_CHUNK_FRAMES];
  const float change = (float)to - (float)from;
  for (uint32_t i = 0; i < n_frames; ++i) {
    // The fraction comes from the change alone, so it is precise however long the delay.
    const float moved = weights[i] * change;
    const int32_t below = (int32_t)from + (int32_t)moved - (moved < 0.0f);
    const int32_t whole = below < 1 ? 1 : below; // No point may lie in the future
    wholes[i] = (uint32_t)whole;
    fractions[i] = moved - (float)(whole - (int32_t)from);
  }
  // A run of frames with one whole delay reads consecutive samples, and so becomes vectors.
  for (uint32_t start = 0, end = 0; start < n_frames; start = end) {
    while (end < n_frames && wholes[end] == wholes[start]) {
      ++end;
    }
    float past[USAT_CHUNK_FRAMES + INTERPOLATION_FRAMES];
    const size_t n_run = end - start;
    read_line(line, n_frames - end + wholes[start] - 1, past, end - start + INTERPOLATION_FRAMES);
    for (size_t i = 0; i < n_run; ++i) {
      samples[start + i] = interpolate(past + i + 2, fractions[start + i]);
    }
  }
}

static void fade(const UsatDelayLine* line, uint32_t from, uint32_t to, const float* weights,
                 float* samples, uint32_t n_frames) {
  float next[USAT_CHUNK_FRAMES];
  read_line(line, from, samples, n_frames);
  read_line(line, to, next, n_frames);
  for (uint32_t i = 0; i < n_frames; ++i) {
    samples[i] += weights[i] * (next[i] - samples[i]);
  }
}

void usat_delay_run(UsatDelay* from, UsatDelay* to, uint32_t n_fade_frames, const float* weights,
                    float* samples, uint32_t n_frames) {
  if (!from->n_frames && !to->n_frames) {
    return;
  }
  UsatDelayLine* const line = to->n_frames ? &to->line : &from->line;
  write_line(line, samples, n_frames);
  const uint32_t n_moved = (uint32_t)abs((int)to->n_frames - (int)from->n_frames);
  if (!n_moved) {
    read_line(line, to->n_frames, samples, n_frames);
  } else if (n_moved * GLIDE_DIVISOR <= n_fade_frames) {
    glide(line, from->n_frames, to->n_frames, weights, samples, n_frames);
  } else {
    fade(line, from->n_frames, to->n_frames, weights, samples, n_frames);
  }
}
