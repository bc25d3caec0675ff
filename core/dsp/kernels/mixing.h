// SPDX-License-Identifier: ISC

/**
 * The kernels whose vectors run along time. Besides what vector.h needs, the including file defines
 * TILE_VECTORS: how many sums the registers hold for each row of a full group.
 */

#ifndef USAT_CORE_DSP_KERNELS_MIXING_H
#define USAT_CORE_DSP_KERNELS_MIXING_H

#include "core/dsp/kernels/kernels.h"
#include "core/dsp/kernels/vector.h"

enum { WIDE_TILE_VECTORS = 4 };

static const float silence[USAT_CHUNK_FRAMES];

INLINE void copy_frames(float* target, const float* source, float gain, size_t n_frames) {
  if (n_frames == USAT_CHUNK_FRAMES) {
    UNROLLED for (size_t frame = 0; frame < USAT_CHUNK_FRAMES; frame += USAT_LANES) {
      store(target + frame, sanitised(gain * load(source + frame)));
    }
    return;
  }
  size_t frame = 0;
  for (; frame + USAT_LANES <= n_frames; frame += USAT_LANES) {
    store(target + frame, sanitised(gain * load(source + frame)));
  }
  for (; frame < n_frames; ++frame) {
    target[frame] = sanitised(splat(gain * source[frame]))[0];
  }
}

static void copy_in(UsatChannel* bus, const float* const* inputs, uint32_t n_channels,
                    uint32_t start, uint32_t n_frames) {
  for (size_t i = 0; i < n_channels; ++i) {
    copy_frames(bus[i].samples, inputs[i] ? inputs[i] + start : silence, 1.0f, n_frames);
  }
}

static void copy_out(float* const* outputs, const UsatChannel* bus, const float* gains,
                     uint32_t n_channels, uint32_t start, uint32_t n_frames) {
  for (size_t i = 0; i < n_channels; ++i) {
    // Silence is written as positive zeros.
    const bool is_heard = gains[i] != 0.0f;
    if (outputs[i]) {
      copy_frames(outputs[i] + start, is_heard ? bus[i].samples : silence,
                  is_heard ? gains[i] : 1.0f, n_frames);
    }
  }
}

/** Whole cache lines at once are a third faster than the C library's narrower stores. */
static void clear_out(float* const* outputs, uint32_t n_channels, uint32_t n_frames) {
  for (size_t i = 0; i < n_channels; ++i) {
    float* const output = outputs[i];
    for (uint32_t start = 0; output && start < n_frames; start += USAT_CHUNK_FRAMES) {
      copy_frames(output + start, silence, 1.0f, usat_smaller(n_frames - start, USAT_CHUNK_FRAMES));
    }
  }
}

INLINE void store_sums(const UsatMixGroup* group, size_t row, UsatChannel* targets, size_t frame,
                       const Lanes* sums, size_t n_vectors) {
  float* const target = &targets[group->rows[row]].samples[frame];
  if (!group->is_odd) {
    UNROLLED for (size_t i = 0; i < n_vectors; ++i) {
      store(target + i * USAT_LANES, sums[i]);
    }
    return;
  }
  float* const mirror = &targets[group->mirrors[row]].samples[frame];
  UNROLLED for (size_t i = 0; i < n_vectors; ++i) {
    const Lanes even = load(target + i * USAT_LANES);
    store(target + i * USAT_LANES, even + sums[i]);
    store(mirror + i * USAT_LANES, even - sums[i]);
  }
}

/** Keep `n_rows` by `n_vectors` sums in registers through all of a group's columns. */
INLINE void mix_tile(const UsatMixGroup* group, const UsatChannel* sources, UsatChannel* targets,
                     size_t frame, size_t n_rows, size_t n_vectors) {
  Lanes sums[USAT_GROUP_ROWS][WIDE_TILE_VECTORS];
  UNROLLED for (size_t row = 0; row < n_rows; ++row) {
    UNROLLED for (size_t i = 0; i < n_vectors; ++i) {
      sums[row][i] = splat(group->n_columns ? -0.0f : 0.0f);
    }
  }
  const char* const origin = (const char*)&sources->samples[frame];
  const float* gains = group->gains;
  for (size_t column = 0; column < group->n_columns; ++column, gains += n_rows) {
    const float* const source = (const float*)(origin + group->offsets[column]);
    Lanes samples[WIDE_TILE_VECTORS];
    UNROLLED for (size_t i = 0; i < n_vectors; ++i) {
      samples[i] = load(source + i * USAT_LANES);
    }
    UNROLLED for (size_t row = 0; row < n_rows; ++row) {
      UNROLLED for (size_t i = 0; i < n_vectors; ++i) {
        sums[row][i] = multiply_add(splat(gains[row]), samples[i], sums[row][i]);
      }
    }
  }
  UNROLLED for (size_t row = 0; row < n_rows; ++row) {
    store_sums(group, row, targets, frame, sums[row], n_vectors);
  }
}

INLINE_FOR_SPEED void mix_group(const UsatMixGroup* group, const UsatChannel* sources,
                                UsatChannel* targets, size_t n_frames, size_t n_rows) {
  // Few rows need a wider tile, to have enough independent sums to hide the latency of each.
  const size_t n_vectors = n_rows <= 2 ? WIDE_TILE_VECTORS : TILE_VECTORS;
  size_t frame = 0;
  for (; frame + (n_vectors - 1) * USAT_LANES < n_frames; frame += n_vectors * USAT_LANES) {
    mix_tile(group, sources, targets, frame, n_rows, n_vectors);
  }
  for (; frame < n_frames; frame += USAT_LANES) {
    mix_tile(group, sources, targets, frame, n_rows, 1);
  }
}

static void mix(const UsatMix* mix, const UsatChannel* sources, UsatChannel* targets,
                uint32_t n_frames) {
  for (uint32_t i = 0; i < mix->n_groups; ++i) {
    const UsatMixGroup* const group = &mix->groups[i];
    // clang-format off
    switch (group->n_rows) {
    case 1: mix_group(group, sources, targets, n_frames, 1); break;
    case 2: mix_group(group, sources, targets, n_frames, 2); break;
    case 3: mix_group(group, sources, targets, n_frames, 3); break;
    case 4: mix_group(group, sources, targets, n_frames, 4); break;
    case 5: mix_group(group, sources, targets, n_frames, 5); break;
    default: mix_group(group, sources, targets, n_frames, USAT_GROUP_ROWS); break;
    }
    // clang-format on
  }
}

static void blend(UsatChannel* to, const UsatChannel* from, uint32_t n_channels,
                  const float* weights, uint32_t n_frames) {
  for (size_t frame = 0; frame < n_frames; frame += USAT_LANES) {
    const Lanes weight = load(weights + frame);
    for (size_t channel = 0; channel < n_channels; ++channel) {
      const Lanes start = load(&from[channel].samples[frame]);
      float* const target = &to[channel].samples[frame];
      store(target, multiply_add(weight, load(target) - start, start));
    }
  }
}

static void add_ramped(UsatChannel* bus, uint32_t n_channels, const float* signal,
                       const float* from, const float* to, const float* weights,
                       uint32_t n_frames) {
  for (size_t channel = 0; channel < n_channels; ++channel) {
    const Lanes start = splat(from[channel]);
    const Lanes change = splat(to[channel] - from[channel]);
    for (size_t frame = 0; frame < n_frames; frame += USAT_LANES) {
      const Lanes gain = multiply_add(load(weights + frame), change, start);
      float* const target = &bus[channel].samples[frame];
      store(target, multiply_add(gain, load(signal + frame), load(target)));
    }
  }
}

#endif
