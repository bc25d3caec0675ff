// SPDX-License-Identifier: ISC

#include "core/play/turning.h"

#include "core/play/bed_law.h"

#include <stdlib.h>

/** Below this, an entry of the exchange is a zero that rounding has missed. */
#define ROUNDING 1e-5

/** Fejer's first rule: the weight of a ring, one of `n_rings` evenly spaced from pole to pole. */
static double ring_weight(double colatitude, uint32_t n_rings) {
  double weight = 1.0;
  for (uint32_t k = 1; k <= n_rings / 2; ++k) {
    weight -= 2.0 * cos(2.0 * k * colatitude) / (4.0 * k * k - 1.0);
  }
  return weight / n_rings;
}

/** Add one point's share of the projection of each exchanged harmonic on those of its degree. */
static void add_point(const UsatHarmonics* harmonics, UsatVector point, double weight,
                      double* sums) {
  float plain[USAT_MAX_HARMONICS];
  float exchanged[USAT_MAX_HARMONICS];
  usat_harmonics_at(harmonics, point, plain);
  usat_harmonics_at(harmonics, (UsatVector){point.x, point.z, point.y}, exchanged);
  for (uint32_t degree = 0; degree <= harmonics->order; ++degree) {
    const uint32_t end = usat_n_harmonics(degree);
    for (uint32_t row = degree * degree; row < end; ++row) {
      const double factor = weight * (2 * degree + 1) * exchanged[row];
      for (uint32_t column = degree * degree; column < end; ++column) {
        sums[row * USAT_MAX_HARMONICS + column] += factor * plain[column];
      }
    }
  }
}

/** The matrix that exchanges y and z, by a quadrature that is exact for products of harmonics. */
static UsatStatus find_exchange(const UsatFormat* format, UsatMatrix* exchange, UsatError* error) {
  double* const sums = calloc((size_t)USAT_MAX_HARMONICS * USAT_MAX_HARMONICS, sizeof *sums);
  if (!sums) {
    return USAT_FAIL_MEMORY(error);
  }
  UsatHarmonics harmonics;
  usat_harmonics_init(&harmonics, format->order);
  const uint32_t n = 2 * format->order + 1;
  for (uint32_t ring = 0; ring < n; ++ring) {
    const double colatitude_deg = 180.0 * (ring + 0.5) / n;
    const double weight = ring_weight(usat_radians(colatitude_deg), n) / n;
    for (uint32_t i = 0; i < n; ++i) {
      add_point(&harmonics, usat_direction(360.0 * i / n, 90.0 - colatitude_deg), weight, sums);
    }
  }
  UsatComponent components[USAT_MAX_HARMONICS];
  for (uint32_t channel = 0; channel < format->n_channels; ++channel) {
    components[channel] = usat_component(format->convention, channel);
  }
  const UsatStatus status =
      usat_matrix_init(exchange, format->n_channels, format->n_channels, error);
  for (size_t i = 0; i < usat_matrix_size(exchange); ++i) {
    const UsatComponent to = components[i / exchange->n_columns];
    const UsatComponent from = components[i % exchange->n_columns];
    const double sum = sums[to.acn * USAT_MAX_HARMONICS + from.acn];
    exchange->values[i] = fabs(sum) < ROUNDING ? 0.0f : (float)(sum * to.scale / from.scale);
  }
  free(sums);
  return status;
}

static UsatStatus design_rotator(UsatRotatorDesign* rotator, const UsatFormat* format,
                                 UsatError* error) {
  static const UsatMirror mirrors[USAT_N_AXES] = {USAT_MIRROR_FRONT_BACK, USAT_MIRROR_LEFT_RIGHT,
                                                  USAT_MIRROR_UP_DOWN};
  UsatHarmonicChannels* const channels = &rotator->channels;
  uint8_t channel_of[USAT_MAX_HARMONICS] = {0};
  channels->n_channels = format->n_channels;
  for (uint32_t channel = 0; channel < format->n_channels; ++channel) {
    const uint32_t acn = usat_component(format->convention, channel).acn;
    channel_of[acn] = (uint8_t)channel;
    for (unsigned axis = 0; axis < USAT_N_AXES; ++axis) {
      channels->odd_axes[channel] |= (uint8_t)(usat_harmonic_is_odd(acn, mirrors[axis]) << axis);
    }
  }
  for (uint32_t m = 1; m <= format->order; ++m) {
    for (uint32_t degree = m; degree <= format->order; ++degree) {
      const uint32_t centre = degree * degree + degree;
      channels->pairs[channels->n_pairs++] =
          (UsatHarmonicPair){channel_of[centre + m], channel_of[centre - m], (uint8_t)m};
    }
  }
  return find_exchange(format, &rotator->exchange, error);
}

UsatStatus usat_turning_design(UsatProgramDesign* design, const UsatFormat* input,
                               const UsatFormat* output, const UsatHeardMatrices* heard,
                               UsatError* error) {
  if (input->kind == USAT_KIND_AMBISONICS) {
    return design_rotator(&design->input_rotator, input, error);
  }
  if (input->kind != USAT_KIND_OBJECT && output->kind == USAT_KIND_AMBISONICS) {
    return design_rotator(&design->output_rotator, output, error);
  }
  return input->layout.n_speakers && output->layout.n_speakers
             ? usat_bed_law_new(&input->layout, &output->layout, heard, &design->bed_law, error)
             : USAT_OK;
}
