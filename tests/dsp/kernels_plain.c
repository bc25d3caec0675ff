// SPDX-License-Identifier: ISC

/** The kernels in plain C, which defines their results. */

#include "core/dsp/kernels/kernels.h"

#include <math.h>

static float sanitised(float sample) {
  return fabsf(sample) <= USAT_SAMPLE_LIMIT ? sample : 0.0f;
}

static void copy_in(UsatChannel* bus, const float* const* inputs, uint32_t n_channels,
                    uint32_t start, uint32_t n_frames) {
  for (uint32_t i = 0; i < n_channels; ++i) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      bus[i].samples[frame] = inputs[i] ? sanitised(inputs[i][start + frame]) : 0.0f;
    }
  }
}

static void copy_out(float* const* outputs, const UsatChannel* bus, const float* gains,
                     uint32_t n_channels, uint32_t start, uint32_t n_frames) {
  for (uint32_t i = 0; i < n_channels; ++i) {
    for (uint32_t frame = 0; outputs[i] && frame < n_frames; ++frame) {
      outputs[i][start + frame] =
          gains[i] != 0.0f ? sanitised(gains[i] * bus[i].samples[frame]) : 0.0f;
    }
  }
}

static void clear_out(float* const* outputs, uint32_t n_channels, uint32_t n_frames) {
  for (uint32_t i = 0; i < n_channels; ++i) {
    if (outputs[i]) {
      memset(outputs[i], 0, n_frames * sizeof(float));
    }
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

static void add_ramped(UsatChannel* bus, uint32_t n_channels, const float* signal,
                       const float* from, const float* to, const float* weights,
                       uint32_t n_frames) {
  for (uint32_t channel = 0; channel < n_channels; ++channel) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      const float gain = from[channel] + weights[frame] * (to[channel] - from[channel]);
      bus[channel].samples[frame] += gain * signal[frame];
    }
  }
}

/** One frame of one section, as filters.h gives it. */
static float step(UsatSectionState* state, uint32_t channel, float g, float a0, float a1, float x) {
  const float y = (x - state->feedback[channel]) / (1.0f + g * (a1 + g * a0));
  state->feedback[channel] += 2.0f * g * (state->band[channel] + (a1 + 2.0f * g * a0) * y);
  state->band[channel] += 2.0f * g * a0 * y;
  return y;
}

static float high_pass_frame(const UsatCascade* cascade, UsatFilter* filter, uint32_t channel,
                             uint32_t frame, float x) {
  const UsatSweep* const sweep = &filter->sweep;
  float y = x;
  for (uint32_t i = 0; i < cascade->n_sections_up_to[channel]; ++i) {
    y = step(&filter->sections[i], channel, usat_sweep_cutoff(sweep, frame),
             cascade->a0[i][channel], cascade->a1[i][channel], y);
  }
  return sweep->is_moving ? x + sweep->wets[frame] * (y - x) : y;
}

static float split_frame(UsatFilter* filter, uint32_t channel, uint32_t frame, float x,
                         float* low) {
  const UsatSweep* const sweep = &filter->sweep;
  const float g = usat_sweep_cutoff(sweep, frame);
  const float band = filter->sections[0].band[channel];
  const float y = step(&filter->sections[0], channel, g, 1.0f, USAT_BUTTERWORTH_A1, x);
  const float all_pass = x - 2.0f * USAT_BUTTERWORTH_A1 * (band + g * y);
  *low = all_pass - step(&filter->sections[1], channel, g, 1.0f, USAT_BUTTERWORTH_A1, y);
  return sweep->is_moving ? x + sweep->wets[frame] * (all_pass - x) : all_pass;
}

static void filter(const UsatCascade* cascade, UsatFilter* high_pass, UsatFilter* crossover,
                   UsatChannel* bus, uint32_t n_channels, uint32_t n_frames) {
  for (uint32_t i = 0; i < n_channels; ++i) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      float x = sanitised(bus[i].samples[frame]);
      x = high_pass ? high_pass_frame(cascade, high_pass, i, frame, x) : x;
      x = crossover ? split_frame(crossover, i, frame, x, &bus[i].low_band[frame]) : x;
      bus[i].samples[frame] = x;
    }
  }
}

/** `harmonics` are those of one degree, in the order of their ACN. */
static void rotate_about_z(float* harmonics, uint32_t degree, const UsatChunkAngles* angles,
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
      rotate_about_z(harmonics, degree, angles, frame);
      for (uint32_t i = 0; i <= 2 * degree; ++i) {
        usat_harmonic_samples(rotator, bus, degree * degree + i)[frame] = harmonics[i];
      }
    }
  }
}

const UsatKernels kernels_plain = {copy_in, copy_out,   clear_out, mix,
                                   blend,   add_ramped, filter,    rotate};
