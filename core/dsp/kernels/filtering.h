// SPDX-License-Identifier: ISC

/** The kernels whose vectors run across channels, since each frame depends on the one before. */

#ifndef USAT_CORE_DSP_KERNELS_FILTERING_H
#define USAT_CORE_DSP_KERNELS_FILTERING_H

#include "core/dsp/kernels/kernels.h"
#include "core/dsp/kernels/vector.h"

#include <stdbool.h>
#include <stddef.h>

/**
 * A section of filters.h, in USAT_LANES channels. Its gains act on the error, which is the input
 * less the feedback; the output is `output_gain` times that.
 */
typedef struct {
  Lanes output_gain;
  Lanes feedback_gain;
  Lanes band_gain;
  Lanes feedback;
  Lanes band;
} Section;

INLINE void tune(Section* section, float cutoff, Lanes a0, Lanes a1) {
  const Lanes g = splat(cutoff);
  section->output_gain = 1.0f / multiply_add(g, multiply_add(g, a0, a1), splat(1));
  const Lanes scale = 2.0f * g * section->output_gain;
  section->feedback_gain = scale * multiply_add(2.0f * g, a0, a1);
  section->band_gain = scale * a0;
}

INLINE void integrate(Section* section, float cutoff, Lanes error) {
  const Lanes coasting = multiply_add(splat(2.0f * cutoff), section->band, section->feedback);
  section->feedback = multiply_add(section->feedback_gain, error, coasting);
  section->band = multiply_add(section->band_gain, error, section->band);
}

/** The error of a section that follows another, which spares working out that one's output. */
INLINE Lanes next_error(const Section* before, Lanes error, const Section* section) {
  return multiply_add(before->output_gain, error, -section->feedback);
}

INLINE void load_state(Section* section, const UsatSectionState* state, size_t first) {
  section->feedback = load(state->feedback + first);
  section->band = load(state->band + first);
}

INLINE void store_state(const Section* section, UsatSectionState* state, size_t first) {
  store(state->feedback + first, section->feedback);
  store(state->band + first, section->band);
}

/** Transpose the samples of USAT_LANES channels into a vector for each frame. */
static void gather(Lanes* frames, const UsatChannel* channels, size_t n_frames) {
  for (size_t frame = 0; frame < n_frames; frame += USAT_LANES) {
    Lanes rows[USAT_LANES];
    UNROLLED for (size_t i = 0; i < USAT_LANES; ++i) {
      rows[i] = sanitised(load(&channels[i].samples[frame]));
    }
    transpose(rows);
    UNROLLED for (size_t i = 0; i < USAT_LANES; ++i) {
      frames[frame + i] = rows[i];
    }
  }
}

/** The reverse, into the samples or the low band. */
static void scatter(UsatChannel* channels, bool is_low, const Lanes* frames, size_t n_frames) {
  for (size_t frame = 0; frame < n_frames; frame += USAT_LANES) {
    Lanes rows[USAT_LANES];
    UNROLLED for (size_t i = 0; i < USAT_LANES; ++i) {
      rows[i] = frames[frame + i];
    }
    transpose(rows);
    UNROLLED for (size_t i = 0; i < USAT_LANES; ++i) {
      store((is_low ? channels[i].low_band : channels[i].samples) + frame, rows[i]);
    }
  }
}

INLINE void split_frames(UsatFilter* filter, size_t first, Lanes* frames, Lanes* lows,
                         size_t n_frames, bool is_moving) {
  const UsatSweep* const sweep = &filter->sweep;
  const Lanes a1 = splat(USAT_BUTTERWORTH_A1);
  Section one;
  Section two;
  load_state(&one, &filter->sections[0], first);
  load_state(&two, &filter->sections[1], first);
  float cutoff = sweep->cutoffs[0];
  tune(&one, cutoff, splat(1), a1);
  tune(&two, cutoff, splat(1), a1);
  for (size_t frame = 0; frame < n_frames; ++frame) {
    if (is_moving) {
      cutoff = sweep->cutoffs[frame];
      tune(&one, cutoff, splat(1), a1);
      tune(&two, cutoff, splat(1), a1);
    }
    const Lanes input = frames[frame];
    const Lanes error = input - one.feedback;
    const Lanes second_error = next_error(&one, error, &two);
    const Lanes band_pass = multiply_add(0.5f * one.band_gain, error, one.band);
    const Lanes all_pass = multiply_add(-2.0f * a1, band_pass, input);
    integrate(&one, cutoff, error);
    integrate(&two, cutoff, second_error);
    lows[frame] = multiply_add(-two.output_gain, second_error, all_pass);
    frames[frame] =
        is_moving ? multiply_add(splat(sweep->wets[frame]), all_pass - input, input) : all_pass;
  }
  store_state(&one, &filter->sections[0], first);
  store_state(&two, &filter->sections[1], first);
}

/** All sections advance in each frame, so that each hides the latency of the others. */
INLINE_FOR_SPEED void high_pass_frames(const UsatCascade* cascade, UsatFilter* filter, size_t first,
                                       Lanes* frames, size_t n_frames, size_t n_sections,
                                       bool is_moving) {
  const UsatSweep* const sweep = &filter->sweep;
  Section sections[USAT_MAX_SECTIONS];
  float cutoff = sweep->cutoffs[0];
  UNROLLED for (size_t i = 0; i < n_sections; ++i) {
    load_state(&sections[i], &filter->sections[i], first);
    tune(&sections[i], cutoff, load(cascade->a0[i] + first), load(cascade->a1[i] + first));
  }
  for (size_t frame = 0; frame < n_frames; ++frame) {
    const Lanes input = frames[frame];
    Lanes error = input - sections[0].feedback;
    cutoff = is_moving ? sweep->cutoffs[frame] : cutoff;
    UNROLLED for (size_t i = 0; i < n_sections; ++i) {
      if (is_moving) {
        tune(&sections[i], cutoff, load(cascade->a0[i] + first), load(cascade->a1[i] + first));
      }
      error = i ? next_error(&sections[i - 1], error, &sections[i]) : error;
      integrate(&sections[i], cutoff, error);
    }
    const Lanes gain = sections[n_sections - 1].output_gain;
    frames[frame] = is_moving ? multiply_add(splat(sweep->wets[frame]),
                                             multiply_add(gain, error, -input), input)
                              : gain * error;
  }
  UNROLLED for (size_t i = 0; i < n_sections; ++i) {
    store_state(&sections[i], &filter->sections[i], first);
  }
}

static void high_pass_lanes(const UsatCascade* cascade, UsatFilter* filter, size_t first,
                            size_t end, Lanes* frames, size_t n_frames) {
  uint32_t n_sections = 1;
  for (size_t channel = first; channel < end; ++channel) {
    n_sections = usat_larger(n_sections, cascade->n_sections[channel]);
  }
  if (filter->sweep.is_moving) {
    high_pass_frames(cascade, filter, first, frames, n_frames, n_sections, true);
    return;
  }
  // clang-format off
  switch (n_sections) {
  case 1: high_pass_frames(cascade, filter, first, frames, n_frames, 1, false); break;
  case 2: high_pass_frames(cascade, filter, first, frames, n_frames, 2, false); break;
  case 3: high_pass_frames(cascade, filter, first, frames, n_frames, 3, false); break;
  case 4: high_pass_frames(cascade, filter, first, frames, n_frames, 4, false); break;
  default: high_pass_frames(cascade, filter, first, frames, n_frames, USAT_MAX_SECTIONS, false);
  }
  // clang-format on
}

static void filter(const UsatCascade* cascade, UsatFilter* high_pass, UsatFilter* crossover,
                   UsatChannel* bus, uint32_t n_channels, uint32_t n_frames) {
  Lanes frames[USAT_CHUNK_FRAMES];
  Lanes lows[USAT_CHUNK_FRAMES];
  for (size_t frame = n_frames; frame % USAT_LANES; ++frame) {
    lows[frame] = splat(0);
  }
  for (uint32_t first = 0; first < n_channels; first += USAT_LANES) {
    gather(frames, bus + first, n_frames);
    if (high_pass) {
      high_pass_lanes(cascade, high_pass, first, usat_smaller(first + USAT_LANES, n_channels),
                      frames, n_frames);
    }
    if (crossover) {
      if (crossover->sweep.is_moving) {
        split_frames(crossover, first, frames, lows, n_frames, true);
      } else {
        split_frames(crossover, first, frames, lows, n_frames, false);
      }
      scatter(bus + first, true, lows, n_frames);
    }
    scatter(bus + first, false, frames, n_frames);
  }
}

#endif
