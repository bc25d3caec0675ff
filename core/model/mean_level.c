// SPDX-License-Identifier: ISC

#include "core/model/mean_level.h"

#include "core/format/encoder.h"
#include "core/format/panning/coverage.h"

#include <stdlib.h>

enum { N_SOURCES = 377 };

/** A Fibonacci spiral over the band that the speakers cover, which may be the horizon alone. */
static void spread_sources(const UsatEncoder* output, UsatVector sources[N_SOURCES]) {
  const UsatSphereZone band =
      usat_encoder_is_discrete(output)
          ? usat_coverage_of(output->directions, output->n_directions).judged
          : (UsatSphereZone){-1.0, 1.0};
  usat_fibonacci_sphere(sources, N_SOURCES);
  for (uint32_t i = 0; i < N_SOURCES; ++i) {
    const double z = band.low_z + (band.high_z - band.low_z) * (sources[i].z + 1) / 2;
    sources[i] = usat_direction(usat_azimuth_deg(sources[i]), usat_degrees(asin(z)));
  }
}

/** Ambisonic signals are weighted so that a plane wave of 0 dB has the energy 1. */
static double output_energy(const UsatMatrix* matrix, const UsatEncoder* output,
                            const float* input_gains) {
  const bool is_ambisonic = output->format->kind == USAT_KIND_AMBISONICS;
  double energy = 0.0;
  for (uint32_t n = 0; n < output->n_signals; ++n) {
    const float* const row = usat_matrix_row(matrix, output->columns[n]);
    double signal = 0.0;
    for (uint32_t column = 0; column < matrix->n_columns; ++column) {
      signal += row[column] * input_gains[column] / output->scales[n];
    }
    const double weight =
        is_ambisonic ? (2.0 * usat_harmonic_degree(n) + 1) / output->n_signals : 1.0;
    energy += weight * signal * signal;
  }
  return energy;
}

static double mean_energy(const UsatMatrix* matrix, const UsatEncoder* input,
                          const UsatEncoder* output, float* input_gains) {
  UsatVector spread[N_SOURCES];
  spread_sources(output, spread);
  const bool is_bed = usat_encoder_is_discrete(input);
  const uint32_t n_sources = is_bed ? input->n_directions : N_SOURCES;
  double sum = 0.0;
  for (uint32_t i = 0; i < n_sources; ++i) {
    usat_encoder_gains(input, is_bed ? input->directions[i] : spread[i], input_gains);
    sum += output_energy(matrix, output, input_gains);
  }
  return sum / n_sources;
}

UsatStatus usat_mean_level_db(const UsatMatrix* matrix, const UsatFormat formats[USAT_N_SIDES],
                              double* level_db, UsatError* error) {
  UsatEncoder* const input = usat_encoder_new(&formats[USAT_INPUT]);
  UsatEncoder* const output = usat_encoder_new(&formats[USAT_OUTPUT]);
  float* const input_gains = calloc(matrix->n_columns, sizeof(float));
  const UsatStatus status = input && output && input_gains ? USAT_OK : USAT_FAIL_MEMORY(error);
  if (!status) {
    *level_db = usat_db_of_gain(sqrt(mean_energy(matrix, input, output, input_gains)));
  }
  free(input_gains);
  usat_encoder_free(output);
  usat_encoder_free(input);
  return status;
}
