// SPDX-License-Identifier: ISC

#include "core/dsp/kernels.h"

#include <math.h>

typedef struct {
  float band;
  float low;
} Passes;

static float screened(float sample) {
  return fabsf(sample) <= USAT_SAMPLE_LIMIT ? sample : 0.0f;
}

static void copy_in(UsatChannel* bus, const float* const* inputs, uint32_t n_channels,
                    uint32_t start, uint32_t n_frames) {
  for (uint32_t i = 0; i < n_channels; ++i) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      bus[i].samples[frame] = inputs[i] ? screened(inputs[i][start + frame]) : 0.0f;
    }
  }
}

static void copy_out(float* output, const float* samples, float gain, uint32_t n_frames) {
  for (uint32_t frame = 0; frame < n_frames; ++frame) {
    output[frame] = screened(gain * samples[frame]);
  }
}

static float mix_frame(const UsatMixGroup* group, uint32_t row, const UsatChannel* sources,
                       uint32_t frame) {
  // Adding to a negative zero changes nothing, so routing keeps every bit.
  float sum = group->n_columns ? -0.0f : 0.0f;
  for (uint32_t column = 0; column < group->n_columns; ++column) {
    const float* const source = (const float*)((const char*)sources + group->offsets[column]);
    sum += group->gains[column * group->n_rows + row] * source[frame];
  }
  return sum;
}

static void mix(const UsatMix* mix, const UsatChannel* sources, UsatChannel* targets,
                uint32_t n_frames) {
  for (const UsatMixGroup* group = mix->groups; group != mix->groups + mix->n_groups; ++group) {
    for (uint32_t row = 0; row < group->n_rows; ++row) {
      for (uint32_t frame = 0; frame < n_frames; ++frame) {
        const float sum = mix_frame(group, row, sources, frame);
        float* const target = &targets[group->rows[row]].samples[frame];
        if (group->is_odd) {
          targets[group->mirrors[row]].samples[frame] = *target - sum;
          *target += sum;
        } else {
          *target = sum;
        }
      }
    }
  }
}

static void blend(UsatChannel* to, const UsatChannel* from, uint32_t n_channels,
                  const float* weights, uint32_t n_frames) {
  for (uint32_t channel = 0; channel < n_channels; ++channel) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      const float start = from[channel].samples[frame];
      to[channel].samples[frame] = start + weights[frame] * (to[channel].samples[frame] - start);
    }
  }
}

static void spread(UsatChannel* bus, uint32_t n_channels, const float* signal, const float* from,
                   const float* to, const float* weights, uint32_t n_frames) {
  for (uint32_t channel = 0; channel < n_channels; ++channel) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      const float gain = from[channel] + weights[frame] * (to[channel] - from[channel]);
      bus[channel].samples[frame] += gain * signal[frame];
    }
  }
}

/** One step of a trapezoidal state-variable filter. */
static Passes step(UsatSectionState* state, uint32_t channel, float cutoff, float damping,
                   float input) {
  const float band = (state->band[channel] + cutoff * (input - state->low[channel])) /
                     (1.0f + cutoff * (cutoff + damping));
  const float low = state->low[channel] + cutoff * band;
  state->band[channel] = 2.0f * band - state->band[channel];
  state->low[channel] += 2.0f * cutoff * band;
  return (Passes){band, low};
}

static void split(UsatFilterState* state, const UsatSweep* sweep, UsatChannel* bus,
                  uint32_t n_channels, uint32_t n_frames) {
  const float damping = USAT_BUTTERWORTH_DAMPING;
  for (uint32_t channel = 0; channel < n_channels; ++channel) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      const float cutoff = sweep->cutoffs[sweep->is_moving ? frame : 0];
      const float wet = sweep->is_moving ? sweep->wets[frame] : 1.0f;
      const float input = screened(bus[channel].samples[frame]);
      const Passes first = step(&state->sections[0], channel, cutoff, damping, input);
      const Passes second = step(&state->sections[1], channel, cutoff, damping, first.low);
      bus[channel].samples[frame] = input - wet * 2.0f * damping * first.band;
      bus[channel].low_band[frame] = second.low;
    }
  }
}

static void high_pass(UsatFilterState* state, const UsatCascade* cascade, const UsatSweep* sweep,
                      UsatChannel* bus, uint32_t n_channels, uint32_t n_frames) {
  for (uint32_t channel = 0; channel < n_channels; ++channel) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      const float cutoff = sweep->cutoffs[sweep->is_moving ? frame : 0];
      const float wet = sweep->is_moving ? sweep->wets[frame] : 1.0f;
      float sample = screened(bus[channel].samples[frame]);
      for (uint32_t i = 0; i < cascade->n_sections[channel]; ++i) {
        const UsatSectionShape* const shape = &cascade->sections[i];
        const Passes passes = step(&state->sections[i], channel, cutoff * shape->ratios[channel],
                                   shape->dampings[channel], sample);
        sample -= wet * (passes.low + shape->band_cuts[channel] * passes.band);
      }
      bus[channel].samples[frame] = sample;
    }
  }
}

/** `harmonics` are those of one degree, in the order of their ACN. */
static void turn_about_z(float* harmonics, uint32_t degree, const UsatChunkAngles* angles,
                         uint32_t frame) {
  for (uint32_t m = 1; m <= degree; ++m) {
    const float angle = (float)m * atan2f(angles->sines[frame], angles->cosines[frame]);
    const float cosine = harmonics[degree + m];
    const float sine = harmonics[degree - m];
    harmonics[degree + m] = cosine * cosf(angle) - sine * sinf(angle);
    harmonics[degree - m] = cosine * sinf(angle) + sine * cosf(angle);
  }
}

static void exchange(float* harmonics, uint32_t degree, const UsatRotator* rotator) {
  float sums[USAT_ROTATOR_WIDTH] = {0};
  for (uint32_t row = 0; row <= 2 * degree; ++row) {
    for (uint32_t column = 0; column <= 2 * degree; ++column) {
      sums[row] += rotator->exchange[degree * degree + row][column] * harmonics[column];
    }
  }
  memcpy(harmonics, sums, sizeof sums);
}

static void rotate(const UsatRotator* rotator, const UsatChunkAngles* angles, bool exchanges,
                   UsatChannel* bus, uint32_t n_frames) {
  for (uint32_t frame = 0; frame < n_frames; ++frame) {
    for (uint32_t degree = 1; degree <= rotator->order; ++degree) {
      float harmonics[USAT_ROTATOR_WIDTH] = {0};
      for (uint32_t i = 0; i <= 2 * degree; ++i) {
        harmonics[i] = usat_harmonic_samples(rotator, bus, degree * degree + i)[frame];
      }
      if (exchanges) {
        exchange(harmonics, degree, rotator);
      }
      turn_about_z(harmonics, degree, angles, frame);
      for (uint32_t i = 0; i <= 2 * degree; ++i) {
        usat_harmonic_samples(rotator, bus, degree * degree + i)[frame] = harmonics[i];
      }
    }
  }
}

const UsatKernels usat_kernels_plain = {copy_in, copy_out, mix,       blend,
                                        spread,  split,    high_pass, rotate};
