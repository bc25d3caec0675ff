// SPDX-License-Identifier: ISC

#include "core/play/test_noise.h"

#include "core/base/number.h"
#include "core/dsp/noise.h"
#include "core/format/encoder.h"

/** Write the gain of each column and each row of the matrix, for a source at a unit vector. */
static UsatStatus encode(const UsatMatrix* matrix, const UsatFormat* input, UsatVector direction,
                         UsatMatrix* columns, float* rows, UsatError* error) {
  UsatEncoder* const encoder = usat_encoder_new(input);
  if (!encoder || usat_matrix_init(columns, 1, matrix->n_columns, error)) {
    usat_encoder_free(encoder);
    return USAT_FAIL_MEMORY(error);
  }
  usat_encoder_gains(encoder, direction, columns->values);
  usat_encoder_free(encoder);
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    for (uint32_t column = 0; column < matrix->n_columns; ++column) {
      rows[row] += usat_matrix_row(matrix, row)[column] * columns->values[column];
    }
  }
  return USAT_OK;
}

/**
 * The highest gain of any output. An Ambisonic channel may get all that its degree holds, and to
 * count that keeps the level the same in every direction.
 */
static double highest_gain(const UsatProgramDesign* design, const UsatFormat* output,
                           const float* rows, bool may_rotate) {
  double squares[USAT_MAX_CHANNELS] = {0};
  double highest = 0.0;
  const bool goes_by_degree = may_rotate && output->kind == USAT_KIND_AMBISONICS;
  for (uint32_t row = 0; row < output->n_channels; ++row) {
    double* const square = &squares[goes_by_degree ? usat_harmonic_degree(row) : row];
    *square += pow(rows[row] * design->gains[row], 2.0);
    highest = fmax(highest, sqrt(*square));
  }
  return highest;
}

UsatStatus usat_test_noise_design(UsatProgramDesign* design, const UsatFormat* input,
                                  const UsatFormat* output, const UsatTestSignal* test,
                                  UsatError* error) {
  float rows[USAT_MAX_CHANNELS] = {0};
  UsatMatrix columns = {0};
  UsatStatus status = USAT_OK;
  if (test->mode == USAT_TEST_SPEAKER && test->channel >= 1 &&
      test->channel <= output->n_channels) {
    rows[test->channel - 1] = 1.0f;
  } else if (test->mode == USAT_TEST_DIRECTION && isfinite(test->azimuth_deg) &&
             isfinite(test->elevation_deg)) {
    status = encode(&design->transcoder.high, input,
                    usat_direction(test->azimuth_deg, test->elevation_deg), &columns, rows, error);
  }
  const double level_db =
      usat_clamp(test->level_db, USAT_TEST_MIN_LEVEL_DB, USAT_TEST_MAX_LEVEL_DB);
  const double peak = USAT_NOISE_CREST * highest_gain(design, output, rows, columns.values);
  const float gain = (float)fmin(usat_gain_of_db(level_db), 1.0 / fmax(peak, 1.0));

  // A moving object's channel goes wherever the object is, so its noise joins after the matrix.
  if (columns.values && input->kind != USAT_KIND_OBJECT) {
    usat_add_scaled(design->input_noise_gains, columns.values, gain, columns.n_columns);
  } else {
    usat_add_scaled(design->output_noise_gains, rows, gain, output->n_channels);
  }
  usat_matrix_clear(&columns);
  return status;
}
