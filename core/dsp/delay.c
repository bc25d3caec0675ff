// SPDX-License-Identifier: ISC

#include "core/dsp/delay.h"

#include "core/dsp/bus.h"
#include "core/dsp/resident.h"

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

static uint32_t smaller(uint32_t a, uint32_t b) {
  return a < b ? a : b;
}

UsatStatus usat_delay_init(UsatDelay* delay, uint32_t n_frames, UsatError* error) {
  *delay = (UsatDelay){0};
  if (!n_frames) {
    return USAT_OK;
  }
  uint32_t size = USAT_CHUNK_FRAMES;
  while (size < n_frames + INTERPOLATION_FRAMES + USAT_CHUNK_FRAMES) {
    size *= 2;
  }
  float* const samples = usat_resident_new(size * sizeof(float));
  if (!samples) {
    return USAT_FAIL_MEMORY(error);
  }
  *delay = (UsatDelay){n_frames, {.samples = samples, .size = size}};
  return USAT_OK;
}

void usat_delay_clear(UsatDelay* delay) {
  free(delay->line.samples);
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
  const uint32_t n_before_end = smaller(n_frames, line->size - start);
  memcpy(line->samples + start, samples, n_before_end * sizeof(float));
  if (n_before_end < n_frames) {
    memcpy(line->samples, samples + n_before_end, (n_frames - n_before_end) * sizeof(float));
  }
  line->position += n_frames;
  line->n_history = smaller(line->n_history + n_frames, line->size - USAT_CHUNK_FRAMES);
}

/** Read the last `n_frames` that were written, as they sound after a delay. */
static void read_line(const UsatDelayLine* line, uint32_t n_delay_frames, float* samples,
                      uint32_t n_frames) {
  const uint32_t start = (line->position - n_frames - n_delay_frames) & (line->size - 1);
  const uint32_t n_before_end = smaller(n_frames, line->size - start);
  memcpy(samples, line->samples + start, n_before_end * sizeof(float));
  if (n_before_end < n_frames) {
    memcpy(samples + n_before_end, line->samples, (n_frames - n_before_end) * sizeof(float));
  }
}

void usat_delay_run(UsatDelay* delay, float* samples, uint32_t n_frames) {
  if (delay->n_frames) {
    write_line(&delay->line, samples, n_frames);
    read_line(&delay->line, delay->n_frames, samples, n_frames);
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
  return n_needed - smaller(n_needed, to->line.n_history);
}

/** Third-order Lagrange interpolation, `delay` frames before the frame at `position`. */
static float interpolate(const UsatDelayLine* line, uint32_t position, float delay) {
  // The nearest point must not lie in the future.
  const uint32_t whole = delay < 1.0f ? 1 : (uint32_t)delay;
  const float x = delay - (float)whole;
  const uint32_t mask = line->size - 1;
  const uint32_t at = position - whole;
  const float newer = line->samples[(at + 1) & mask];
  const float here = line->samples[at & mask];
  const float older = line->samples[(at - 1) & mask];
  const float oldest = line->samples[(at - 2) & mask];
  const float square = 0.5f * (newer + older) - here;
  const float cube = (oldest - newer) * (1.0f / 6.0f) + 0.5f * (here - older);
  const float slope = older - here - square - cube;
  return here + x * (slope + x * (square + x * cube));
}

static void glide(const UsatDelayLine* line, uint32_t from, uint32_t to, const float* weights,
                  float* samples, uint32_t n_frames) {
  // Counting from just under the shorter delay keeps the fraction precise, however long that is.
  const uint32_t shorter = smaller(from, to);
  const uint32_t base = shorter ? shorter - 1 : 0;
  const float start = (float)(from - base);
  const float change = (float)to - (float)from;
  for (uint32_t i = 0; i < n_frames; ++i) {
    const uint32_t position = line->position - n_frames + i - base;
    samples[i] = interpolate(line, position, start + weights[i] * change);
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

void usat_delay_change(UsatDelay* from, UsatDelay* to, uint32_t n_fade_frames, const float* weights,
                       float* samples, uint32_t n_frames) {
  if (from->n_frames == to->n_frames) {
    usat_delay_run(to, samples, n_frames);
    return;
  }
  UsatDelayLine* const line = to->n_frames ? &to->line : &from->line;
  write_line(line, samples, n_frames);
  const uint32_t n_moved = (uint32_t)abs((int)to->n_frames - (int)from->n_frames);
  if (n_moved * GLIDE_DIVISOR <= n_fade_frames) {
    glide(line, from->n_frames, to->n_frames, weights, samples, n_frames);
  } else {
    fade(line, from->n_frames, to->n_frames, weights, samples, n_frames);
  }
}
