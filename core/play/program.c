// SPDX-License-Identifier: ISC

#include "core/play/program.h"

#include "core/base/grid.h"
#include "core/base/number.h"
#include "core/dsp/program.h"
#include "core/format/encoder.h"
#include "core/model/heard.h"
#include "core/play/room.h"

_Static_assert((int)USAT_MAX_ORDER <= (int)USAT_NEAR_FIELD_MAX_DEGREE, "a degree has no filter");

static UsatStatus aim_noise(UsatProgramDesign* design, const UsatFormat* input,
                            const UsatTestSignal* test, float gain, UsatError* error) {
  // A moving object's channel goes wherever the object is, so its noise joins after the matrix.
  if (input->kind == USAT_KIND_OBJECT) {
    const UsatMatrix* const matrix = &design->transcoder.high;
    const UsatGridCell cell = usat_grid_cell(test->azimuth_deg, test->elevation_deg);
    for (uint32_t row = 0; row < matrix->n_rows; ++row) {
      design->output_noise_gains[row] = gain * usat_grid_value(&cell, usat_matrix_row(matrix, row));
    }
    return USAT_OK;
  }
  UsatEncoder* const encoder = usat_encoder_new(input);
  if (!encoder) {
    return USAT_FAIL_MEMORY(error);
  }
  usat_encoder_gains(encoder, usat_direction(test->azimuth_deg, test->elevation_deg),
                     design->input_noise_gains);
  usat_encoder_free(encoder);
  for (uint32_t i = 0; i < input->n_channels; ++i) {
    design->input_noise_gains[i] *= gain;
  }
  return USAT_OK;
}

static UsatStatus design_noise(UsatProgramDesign* design, const UsatFormat* input,
                               const UsatTestSignal* test, UsatError* error) {
  const float gain = (float)usat_gain_of_db(
      usat_clamp(test->level_db, USAT_TEST_MIN_LEVEL_DB, USAT_TEST_MAX_LEVEL_DB));
  if (test->mode == USAT_TEST_SPEAKER && test->channel >= 1 &&
      test->channel <= design->transcoder.high.n_rows) {
    design->output_noise_gains[test->channel - 1] = gain;
  }
  const bool has_direction = isfinite(test->azimuth_deg) && isfinite(test->elevation_deg);
  return test->mode == USAT_TEST_DIRECTION && has_direction
             ? aim_noise(design, input, test, gain, error)
             : USAT_OK;
}

static UsatStatus design_room(UsatProgramDesign* design, const UsatSettings* settings,
                              const UsatFormat* input, const UsatLayout* layout, UsatError* error) {
  usat_layout_levels(layout, design->gains);
  if (usat_settings_is_on(settings, USAT_DISTANCE_COMPENSATION)) {
    usat_room_align(layout, design->sample_rate_hz, design->delay_frames, design->gains);
  }
  if (usat_settings_is_on(settings, USAT_NEAR_FIELD) && input->kind == USAT_KIND_AMBISONICS) {
    design->near_field_m = usat_room_near_field_m(layout);
  }
  // With nowhere to send the bass, the main speakers keep it.
  if (!usat_settings_is_on(settings, USAT_BASS_MANAGEMENT) || !usat_room_n_subwoofers(layout)) {
    return USAT_OK;
  }
  design->bass.crossover_hz = settings->values[USAT_CROSSOVER];
  return usat_room_bass(layout, &design->transcoder.high, settings->values[USAT_BASS_TRIM],
                        &design->bass.high, &design->bass.low, error);
}

static void design_transcoder(UsatProgramDesign* design, const UsatHeardMatrices* heard) {
  design->transcoder = (UsatStageDesign){heard->high, heard->low, heard->crossover_hz};
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    design->gains[i] = 1.0f;
  }
}

UsatStatus usat_program_design(const UsatSettings* settings, const UsatSolution* solution,
                               const UsatTestSignal* test, double sample_rate_hz,
                               UsatProgram** program, UsatError* error) {
  *program = NULL;
  UsatFormat input;
  UsatFormat output;
  UsatStatus status = usat_solution_check(solution, settings, error);
  if (!status) {
    status = usat_settings_format(settings, USAT_INPUT, &input, error);
  }
  if (!status) {
    status = usat_settings_format(settings, USAT_OUTPUT, &output, error);
  }
  if (status) {
    return status;
  }
  UsatProgramDesign design = {.sample_rate_hz = sample_rate_hz};
  UsatHeardMatrices heard;
  if ((status = usat_heard_matrices_init(&heard, settings, solution, error))) {
    return status;
  }
  design_transcoder(&design, &heard);
  if (output.kind == USAT_KIND_SPEAKERS) {
    status = design_room(&design, settings, &input, &output.layout, error);
  }
  if (!status && test) {
    status = design_noise(&design, &input, test, error);
  }
  if (!status) {
    status = usat_program_new(&design, program, error);
  }
  usat_heard_matrices_clear(&heard);
  usat_matrix_clear(&design.bass.high);
  usat_matrix_clear(&design.bass.low);
  return status;
}

static float clamped(const float* values, UsatParameterId id) {
  return usat_parameter_clamp(id, values[id]);
}

UsatLiveControls usat_live_controls(const float values[USAT_N_PARAMETERS]) {
  return (UsatLiveControls){.gain_db = clamped(values, USAT_GAIN),
                            .azimuth_deg = clamped(values, USAT_AZIMUTH),
                            .elevation_deg = clamped(values, USAT_ELEVATION),
                            .is_enabled = clamped(values, USAT_ENABLED) > 0.0f};
}
