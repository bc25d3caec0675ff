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
  Lanes step; ///< Twice the cutoff
  Lanes output_gain;
  Lanes feedback_gain;
  Lanes band_gain;
  Lanes feedback;
  Lanes band;
} Section;

INLINE void tune(Section* section, float cutoff, Lanes a0, Lanes a1) {
  const Lanes g = splat(cutoff);
  section->output_gain = 1.0f / multiply_add(g, multiply_add(g, a0, a1), splat(1));
  section->step = 2.0f * g;
  const Lanes scale = section->step * section->output_gain;
  section->feedback_gain = scale * multiply_add(section->step, a0, a1);
  section->band_gain = scale * a0;
}

INLINE void integrate(Section* section, Lanes error) {
  const Lanes coasting = multiply_add(section->step, section->band, section->feedback);
  section->feedback = multiply_add(section->feedback_gain, error, coasting);
  section->band = multiply_add(section->band_gain, error, section->band);
}

INLINE void load_state(Section* sections, size_t n, const UsatFilter* filter, size_t first) {
  UNROLLED for (size_t i = 0; i < n; ++i) {
    sections[i].feedback = load(filter->sections[i].feedback + first);
    sections[i].band = load(filter->sections[i].band + first);
  }
}

INLINE void store_state(const Section* sections, size_t n, UsatFilter* filter, size_t first) {
  UNROLLED for (size_t i = 0; i < n; ++i) {
    store(filter->sections[i].feedback + first, sections[i].feedback);
    store(filter->sections[i].band + first, sections[i].band);
  }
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

/** What a pass over USAT_LANES channels works on. */
typedef struct {
  Lanes frames[USAT_CHUNK_FRAMES];
  Lanes lows[USAT_CHUNK_FRAMES];
  const UsatCascade* cascade;
  UsatFilter* high_pass;
  UsatFilter* crossover;
  size_t first; ///< Channel
  size_t n_frames;
} Pass;

INLINE void tune_cascade(Section* sections, size_t n_sections, const Pass* pass, size_t frame) {
  UNROLLED for (size_t i = 0; i < n_sections; ++i) {
    tune(&sections[i], usat_sweep_cutoff(&pass->high_pass->sweep, frame),
         load(pass->cascade->a0[i] + pass->first), load(pass->cascade->a1[i] + pass->first));
  }
}

INLINE void tune_crossover(Section halves[2], const Pass* pass, size_t frame) {
  UNROLLED for (size_t i = 0; i < 2; ++i) {
    tune(&halves[i], usat_sweep_cutoff(&pass->crossover->sweep, frame), splat(1),
         splat(USAT_BUTTERWORTH_A1));
  }
}

INLINE Lanes high_pass_frame(Section* sections, size_t n_sections, Lanes input) {
  Lanes error = input - sections[0].feedback;
  integrate(&sections[0], error);
  UNROLLED for (size_t i = 1; i < n_sections; ++i) {
    // Fused, so that the output of the section before is never worked out.
    error = multiply_add(sections[i - 1].output_gain, error, -sections[i].feedback);
    integrate(&sections[i], error);
  }
  return multiply_add(sections[n_sections - 1].output_gain, error, splat(0));
}

/** Returns the all-pass. */
INLINE Lanes split_frame(Section halves[2], Lanes input, Lanes* low) {
  const Lanes error = input - halves[0].feedback;
  const Lanes band_pass = multiply_add(0.5f * halves[0].band_gain, error, halves[0].band);
  const Lanes all_pass = multiply_add(splat(-2.0f * USAT_BUTTERWORTH_A1), band_pass, input);
  const Lanes second_error = multiply_add(halves[0].output_gain, error, -halves[1].feedback);
  integrate(&halves[0], error);
  integrate(&halves[1], second_error);
  *low = multiply_add(-halves[1].output_gain, second_error, all_pass);
  return all_pass;
}

INLINE Lanes mixed(Lanes dry, Lanes wet, const UsatSweep* sweep, size_t frame) {
  return sweep->is_moving ? multiply_add(splat(sweep->wets[frame]), wet - dry, dry) : wet;
}

/** All sections advance in each frame, so that each hides the latency of the others. */
INLINE_FOR_SPEED void filter_frames(Pass* restrict pass, size_t n_sections, bool splits,
                                    bool is_moving) {
  Section sections[USAT_MAX_SECTIONS];
  Section halves[2] = {0};
  if (n_sections) {
    load_state(sections, n_sections, pass->high_pass, pass->first);
    tune_cascade(sections, n_sections, pass, 0);
  }
  if (splits) {
    load_state(halves, 2, pass->crossover, pass->first);
    tune_crossover(halves, pass, 0);
  }
  for (size_t frame = 0, n_frames = pass->n_frames; frame < n_frames; ++frame) {
    Lanes samples = pass->frames[frame];
    if (n_sections) {
      if (is_moving) {
        tune_cascade(sections, n_sections, pass, frame);
      }
      const Lanes wet = high_pass_frame(sections, n_sections, samples);
      samples = is_moving ? mixed(samples, wet, &pass->high_pass->sweep, frame) : wet;
    }
    if (splits) {
      if (is_moving) {
        tune_crossover(halves, pass, frame);
      }
      const Lanes wet = split_frame(halves, samples, &pass->lows[frame]);
      samples = is_moving ? mixed(samples, wet, &pass->crossover->sweep, frame) : wet;
    }
    pass->frames[frame] = samples;
  }
  store_state(sections, n_sections, pass->high_pass, pass->first);
  store_state(halves, splits ? 2 : 0, pass->crossover, pass->first);
}

/** A constant number of sections stays in registers. */
INLINE void filter_steadily(Pass* pass, size_t n_sections, bool splits) {
  // clang-format off
  switch (n_sections) {
  case 0: filter_frames(pass, 0, splits, false); break;
  case 1: filter_frames(pass, 1, splits, false); break;
  case 2: filter_frames(pass, 2, splits, false); break;
  case 3: filter_frames(pass, 3, splits, false); break;
  case 4: filter_frames(pass, 4, splits, false); break;
  default: filter_frames(pass, USAT_MAX_SECTIONS, splits, false); break;
  }
  // clang-format on
}

static void filter(const UsatCascade* cascade, UsatFilter* high_pass, UsatFilter* crossover,
                   UsatChannel* bus, uint32_t n_channels, uint32_t n_frames) {
  Pass pass; // Its arrays are too large to clear for each chunk
  pass.cascade = cascade;
  pass.high_pass = high_pass;
  pass.crossover = crossover;
  pass.n_frames = n_frames;
  for (size_t frame = n_frames; frame % USAT_LANES; ++frame) {
    pass.lows[frame] = splat(0);
  }
  for (uint32_t first = 0; first < n_channels; first += USAT_LANES) {
    const uint32_t last = usat_smaller(first + USAT_LANES, n_channels) - 1;
    const size_t n_sections = high_pass ? cascade->n_sections_up_to[last] : 0;
    pass.first = first;
    gather(pass.frames, bus + first, n_frames);
    if ((high_pass && high_pass->sweep.is_moving) || (crossover && crossover->sweep.is_moving)) {
      filter_frames(&pass, n_sections, crossover, true);
    } else if (crossover) {
      filter_steadily(&pass, n_sections, true);
    } else {
      filter_steadily(&pass, n_sections, false);
    }
    scatter(bus + first, false, pass.frames, n_frames);
    if (crossover) {
      scatter(bus + first, true, pass.lows, n_frames);
    }
  }
}

#endif
