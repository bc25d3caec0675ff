// SPDX-License-Identifier: ISC

#include "cli/render/renderer.h"

#include "core/format/standard.h"
#include "core/model/heard.h"
#include "core/play/program.h"
#include "core/solve/solver.h"

static UsatStatus init_solved(Renderer* renderer, const UsatSettings* settings,
                              const UsatSolution* solution, const UsatTestSignal* test,
                              double sample_rate_hz, UsatError* error) {
  UsatFormat input;
  UsatProgram* program = NULL;
  UsatStatus status = usat_settings_format(settings, USAT_INPUT, &input, error);
  if (status ||
      (status = usat_program_design(settings, solution, test, sample_rate_hz, &program, error))) {
    return status;
  }
  *renderer = (Renderer){.controls = usat_live_controls(settings->values),
                         .n_inputs = input.n_channels,
                         .n_outputs = usat_program_n_outputs(program),
                         .n_tail_frames = usat_program_tail_frames(program)};
  renderer->chain = usat_chain_new(renderer->n_inputs, renderer->n_outputs, sample_rate_hz);
  if (!renderer->chain) {
    usat_program_free(program);
    return USAT_FAIL_MEMORY(error);
  }
  usat_chain_play(renderer->chain, program);
  return USAT_OK;
}

UsatStatus renderer_init(Renderer* renderer, const UsatSettings* settings,
                         const UsatTestSignal* test, double sample_rate_hz, UsatNotes* notes,
                         UsatError* error) {
  *renderer = (Renderer){0};
  UsatSolution solution;
  UsatHeardMatrices heard = {0};
  UsatStatus status = usat_solve(settings, &solution, error);
  if (!status && !(status = usat_heard_matrices_init(&heard, settings, &solution, error))) {
    usat_heard_notes(&heard, settings, notes);
    status = init_solved(renderer, settings, &solution, test, sample_rate_hz, error);
  }
  usat_heard_matrices_clear(&heard);
  usat_solution_clear(&solution);
  return status;
}

void reset_group(UsatSettings* settings, UsatGroup group) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_parameter(id)->group == group) {
      settings->values[id] = usat_parameter(id)->default_value;
    }
  }
}

/** Leave out all that shapes a matrix. The result borrows from `settings`, so is never cleared. */
static UsatSettings without_tuning(const UsatSettings* settings) {
  static const UsatGroup groups[] = {USAT_GROUP_METHOD, USAT_GROUP_FOCUS, USAT_GROUP_COEFFICIENTS,
                                     USAT_GROUP_LEVELS};
  UsatSettings plain = *settings;
  for (size_t i = 0; i < USAT_COUNT(groups); ++i) {
    reset_group(&plain, groups[i]);
  }
  plain.absent_components = (UsatComponentSet){0};
  return plain;
}

UsatStatus renderer_init_pair(Renderer* renderer, const UsatSettings* settings, bool is_binaural,
                              double sample_rate_hz, UsatError* error) {
  UsatSettings pair = without_tuning(settings);
  reset_group(&pair, USAT_GROUP_ROTATION);
  uint32_t stereo = 0;
  usat_standard_find("stereo", &stereo);
  pair.values[USAT_IN_FORMAT] = (float)stereo;
  pair.values[USAT_IN_ORDER] = USAT_ORDER_ITU;
  if (usat_settings_choice(&pair, USAT_OUT_FORMAT) == USAT_FORMAT_BINAURAL ||
      (is_binaural && usat_settings_is_on(&pair, USAT_HEADPHONES))) {
    pair.values[USAT_HEADPHONES] = 0.0f;
    pair.values[USAT_OUT_FORMAT] = (float)stereo;
    pair.values[USAT_OUT_ORDER] = USAT_ORDER_ITU;
  }
  return renderer_init(renderer, &pair, NULL, sample_rate_hz, NULL, error);
}

/** The identity, or zeros. */
static UsatStatus init_diagonal(UsatMatrix* matrix, uint32_t n, bool passes, UsatError* error) {
  const UsatStatus status = usat_matrix_init(matrix, n, n, error);
  for (uint32_t i = 0; !status && i < n; ++i) {
    usat_matrix_row(matrix, i)[i] = passes;
  }
  return status;
}

UsatStatus renderer_init_bus(Renderer* renderer, const UsatSettings* settings, Band band,
                             double sample_rate_hz, UsatError* error) {
  UsatSettings bus = without_tuning(settings);
  UsatFormat output;
  UsatStatus status = usat_settings_format(&bus, USAT_OUTPUT, &output, error);
  if (status || output.kind == USAT_KIND_BINAURAL) {
    return status ? status : renderer_init(renderer, &bus, NULL, sample_rate_hz, NULL, error);
  }
  // Nothing is solved, so any input will do that has as many channels and no levels of its own.
  bus.values[USAT_IN_FORMAT] = USAT_FORMAT_CUSTOM;
  bus.custom[USAT_INPUT] = (UsatCustomFormat){.layout.n_speakers = output.n_channels};
  for (uint32_t i = 0; i < output.n_channels; ++i) {
    bus.custom[USAT_INPUT].layout.speakers[i] =
        (UsatSpeaker){.azimuth_deg = (float)i, .distance_m = 1.0f, .channel = i + 1};
  }
  UsatSolution identity = {0};
  status = init_diagonal(&identity.optimised, output.n_channels, band != BAND_LOW, error);
  if (!status && band != BAND_ALL) {
    status = init_diagonal(&identity.low_band, output.n_channels, band == BAND_LOW, error);
  }
  if (!status && !(status = usat_matrix_copy(&identity.reference, &identity.optimised, error))) {
    status = init_solved(renderer, &bus, &identity, NULL, sample_rate_hz, error);
  }
  usat_solution_clear(&identity);
  return status;
}

void renderer_clear(Renderer* renderer) {
  usat_chain_free(renderer->chain);
  *renderer = (Renderer){0};
}
