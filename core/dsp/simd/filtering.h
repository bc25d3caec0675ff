// SPDX-License-Identifier: ISC

/** The kernels whose vectors run across channels, since each frame depends on the one before. */

#ifndef USAT_CORE_DSP_SIMD_FILTERING_H
#define USAT_CORE_DSP_SIMD_FILTERING_H

#include "core/dsp/kernels.h"
#include "core/dsp/simd/vector.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  Lanes cutoff;
  Lanes state_gain;
  Lanes input_gain;
} Tuning;

/** A section's two integrators, or its two outputs. */
typedef struct {
  Lanes band;
  Lanes low;
} Pair;

INLINE Tuning tune(Lanes cutoff, Lanes ratio, Lanes damping) {
  const Lanes own = cutoff * ratio;
  const Lanes state_gain = 1.0f / multiply_add(own, multiply_add(cutoff, ratio, damping), splat(1));
  return (Tuning){own, state_gain, own * state_gain};
}

INLINE Pair step(Pair* state, const Tuning* tuning, Lanes input) {
  const Lanes band =
      multiply_add(tuning->input_gain, input - state->low, tuning->state_gain * state->band);
  const Lanes low = multiply_add(tuning->cutoff, band, state->low);
  state->band = multiply_add(splat(2), band, -state->band);
  state->low = multiply_add(2.0f * tuning->cutoff, band, state->low);
  return (Pair){band, low};
}

INLINE Pair load_state(const UsatSectionState* state, size_t first) {
  return (Pair){load(state->band + first), load(state->low + first)};
}

INLINE void store_state(UsatSectionState* state, size_t first, Pair pair) {
  store(state->band + first, pair.band);
  store(state->low + first, pair.low);
}

/** Turn the samples of USAT_LANES channels into a vector for each frame. */
static void gather(Lanes* frames, const UsatChannel* channels, size_t n_frames) {
  for (size_t frame = 0; frame < n_frames; frame += USAT_LANES) {
    Lanes rows[USAT_LANES];
    UNROLLED for (size_t i = 0; i < USAT_LANES; ++i) {
      rows[i] = screened(load(&channels[i].samples[frame]));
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

INLINE void split_frames(UsatFilterState* state, size_t first, const UsatSweep* sweep,
                         Lanes* frames, Lanes* lows, size_t n_frames, bool is_moving) {
  const Lanes damping = splat(USAT_BUTTERWORTH_DAMPING);
  Pair states[2] = {load_state(&state->sections[0], first), load_state(&state->sections[1], first)};
  Tuning tuning = tune(splat(sweep->cutoffs[0]), splat(1), damping);
  for (size_t frame = 0; frame < n_frames; ++frame) {
    if (is_moving) {
      tuning = tune(splat(sweep->cutoffs[frame]), splat(1), damping);
    }
    const float wet = is_moving ? sweep->wets[frame] : 1.0f;
    const Pair passes = step(&states[0], &tuning, frames[frame]);
    lows[frame] = step(&states[1], &tuning, passes.low).low;
    frames[frame] = multiply_add(-2.0f * wet * damping, passes.band, frames[frame]);
  }
  store_state(&state->sections[0], first, states[0]);
  store_state(&state->sections[1], first, states[1]);
}

static void split(UsatFilterState* state, const UsatSweep* sweep, UsatChannel* bus,
                  uint32_t n_channels, uint32_t n_frames) {
  Lanes frames[USAT_CHUNK_FRAMES];
  Lanes lows[USAT_CHUNK_FRAMES];
  for (size_t frame = n_frames; frame % USAT_LANES; ++frame) {
    lows[frame] = splat(0);
  }
  for (size_t first = 0; first < n_channels; first += USAT_LANES) {
    gather(frames, bus + first, n_frames);
    if (sweep->is_moving) {
      split_frames(state, first, sweep, frames, lows, n_frames, true);
    } else {
      split_frames(state, first, sweep, frames, lows, n_frames, false);
    }
    scatter(bus + first, false, frames, n_frames);
    scatter(bus + first, true, lows, n_frames);
  }
}

INLINE void high_pass_frames(UsatSectionState* state, const UsatSectionShape* shape, size_t first,
                             const UsatSweep* sweep, Lanes* frames, size_t n_frames,
                             bool is_moving) {
  const Lanes ratio = load(shape->ratios + first);
  const Lanes damping = load(shape->dampings + first);
  const Lanes band_cut = load(shape->band_cuts + first);
  Pair integrators = load_state(state, first);
  Tuning tuning = tune(splat(sweep->cutoffs[0]), ratio, damping);
  for (size_t frame = 0; frame < n_frames; ++frame) {
    if (is_moving) {
      tuning = tune(splat(sweep->cutoffs[frame]), ratio, damping);
    }
    const Pair passes = step(&integrators, &tuning, frames[frame]);
    const Lanes cut = multiply_add(band_cut, passes.band, passes.low);
    frames[frame] = is_moving ? multiply_add(splat(-sweep->wets[frame]), cut, frames[frame])
                              : frames[frame] - cut;
  }
  store_state(state, first, integrators);
}

static void high_pass(UsatFilterState* state, const UsatCascade* cascade, const UsatSweep* sweep,
                      UsatChannel* bus, uint32_t n_channels, uint32_t n_frames) {
  Lanes frames[USAT_CHUNK_FRAMES];
  for (size_t first = 0; first < n_channels; first += USAT_LANES) {
    uint8_t n_sections = 0;
    for (size_t channel = first; channel < first + USAT_LANES && channel < n_channels; ++channel) {
      if (cascade->n_sections[channel] > n_sections) {
        n_sections = cascade->n_sections[channel];
      }
    }
    gather(frames, bus + first, n_frames);
    for (size_t i = 0; i < n_sections; ++i) {
      UsatSectionState* const section = &state->sections[i];
      if (sweep->is_moving) {
        high_pass_frames(section, &cascade->sections[i], first, sweep, frames, n_frames, true);
      } else {
        high_pass_frames(section, &cascade->sections[i], first, sweep, frames, n_frames, false);
      }
    }
    scatter(bus + first, false, frames, n_frames);
  }
}

#endif
