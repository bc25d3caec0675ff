// SPDX-License-Identifier: ISC

#include "core/dsp/filters.h"

#include <math.h>
#include <string.h>

typedef struct {
  float real;
  float imaginary;
} Pole;

// clang-format off
/** The roots of the reverse Bessel polynomials of degrees 1 to 10, without their conjugates. */
static const Pole bessel_poles[USAT_NEAR_FIELD_MAX_DEGREE][USAT_MAX_SECTIONS] = {
  {{-1.0f, 0}},
  {{-1.5f, 0.866025f}},
  {{-1.838907f, 1.754381f}, {-2.322185f, 0}},
  {{-2.103789f, 2.657418f}, {-2.896211f, 0.867234f}},
  {{-2.324674f, 3.571023f}, {-3.351956f, 1.742661f}, {-3.646739f, 0}},
  {{-2.515932f, 4.492673f}, {-3.735708f, 2.626272f}, {-4.248359f, 0.867510f}},
  {{-2.685677f, 5.420694f}, {-4.070139f, 3.517174f}, {-4.758291f, 1.739286f}, {-4.971787f, 0}},
  {{-2.838984f, 6.353911f}, {-4.368289f, 4.414443f}, {-5.204841f, 2.616175f},
   {-5.587886f, 0.867614f}},
  {{-2.979261f, 7.291464f}, {-4.638440f, 5.317272f}, {-5.604422f, 3.498157f},
   {-6.129368f, 1.737848f}, {-6.297019f, 0}},
  {{-3.108916f, 8.232700f}, {-4.886220f, 6.224986f}, {-5.967528f, 4.384947f},
   {-6.615291f, 2.611568f}, {-6.922045f, 0.867665f}},
};
// clang-format on

float usat_crossover_cutoff(double frequency_hz, double sample_rate_hz) {
  return (float)tan(USAT_PI * fmin(frequency_hz / sample_rate_hz, 0.45));
}

float usat_near_field_cutoff(double distance_m, double sample_rate_hz) {
  // The poles lie at the Bessel roots times c / r, in radians a second.
  return distance_m > 0.0 ? (float)(USAT_SPEED_OF_SOUND_M_S / distance_m / (2.0 * sample_rate_hz))
                          : 0.0f;
}

void usat_near_field_init(UsatCascade* cascade) {
  memset(cascade, 0, sizeof *cascade);
  // Every convention keeps the channels of one degree together, in rising degree.
  for (uint32_t degree = 1; degree <= USAT_NEAR_FIELD_MAX_DEGREE; ++degree) {
    const uint8_t n_sections = (uint8_t)((degree + 1) / 2);
    memset(cascade->n_sections_up_to + degree * degree, n_sections,
           USAT_MAX_CHANNELS - degree * degree);
    for (uint32_t channel = degree * degree; channel < (degree + 1) * (degree + 1); ++channel) {
      for (uint32_t i = 0; i < n_sections; ++i) {
        const Pole pole = bessel_poles[degree - 1][i];
        const bool is_pair = pole.imaginary != 0.0f;
        cascade->a0[i][channel] =
            is_pair ? pole.real * pole.real + pole.imaginary * pole.imaginary : 0.0f;
        cascade->a1[i][channel] = is_pair ? -2.0f * pole.real : -pole.real;
      }
    }
  }
}

bool usat_sweep_set(UsatSweep* sweep, float from, float to, const float* weights,
                    uint32_t n_frames) {
  sweep->is_moving = from != to;
  if (!sweep->is_moving) {
    sweep->cutoffs[0] = to;
    return to > 0.0f;
  }
  for (uint32_t i = 0; i < n_frames; ++i) {
    const float weight = weights[i];
    sweep->cutoffs[i] = (1.0f - weight) * from + weight * to;
    // Near a cutoff of zero the integrators freeze, so what they hold must fade away.
    const float off = (from > 0.0f ? 0.0f : 1.0f - weight) + (to > 0.0f ? 0.0f : weight);
    const float off_squared = off * off;
    sweep->wets[i] = 1.0f - off_squared * off_squared;
  }
  return true;
}

void usat_filter_clear(UsatFilter* filter, uint32_t first_channel) {
  const size_t n_bytes = (USAT_MAX_CHANNELS - first_channel) * sizeof(float);
  for (unsigned i = 0; i < USAT_MAX_SECTIONS; ++i) {
    memset(filter->sections[i].feedback + first_channel, 0, n_bytes);
    memset(filter->sections[i].band + first_channel, 0, n_bytes);
  }
}
