// SPDX-License-Identifier: ISC

#include "core/api/usat/usat.h"

#include "core/format/standard.h"
#include "core/io/layout/reader.h"
#include "core/io/matrix/reader.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/head_file.h"
#include "core/io/settings/settings_json.h"
#include "core/model/heard.h"
#include "core/play/program.h"
#include "core/solve/solver.h"

#include <stdlib.h>
#include <string.h>

struct UsatTranscoder {
  double sample_rate_hz;
  UsatSettings settings;
  UsatSolver* solver;
  UsatMatrix matrix;
  uint32_t n_tail_frames;
  UsatChain* chain;     ///< NULL before the first solve
  UsatProgram* waiting; ///< Solved, and to be played once no crossfade is running
  UsatProgram* retired; ///< Handed back while processing, and freed at the next solve
  UsatError error;
  UsatText notes;
};

const char* usat_version(void) {
  return USAT_VERSION;
}

UsatTranscoder* usat_transcoder_new(double sample_rate_hz) {
  const bool is_valid = sample_rate_hz >= 8e3 && sample_rate_hz <= 768e3;
  UsatTranscoder* const transcoder = is_valid ? calloc(1, sizeof *transcoder) : NULL;
  if (!transcoder) {
    return NULL;
  }
  transcoder->sample_rate_hz = sample_rate_hz;
  usat_settings_init(&transcoder->settings);
  transcoder->solver = usat_solver_new();
  if (!transcoder->solver) {
    free(transcoder);
    return NULL;
  }
  return transcoder;
}

void usat_transcoder_free(UsatTranscoder* transcoder) {
  if (transcoder) {
    usat_chain_free(transcoder->chain);
    usat_program_free(transcoder->waiting);
    usat_program_free(transcoder->retired);
    usat_matrix_clear(&transcoder->matrix);
    usat_solver_free(transcoder->solver);
    usat_settings_clear(&transcoder->settings);
    usat_text_clear(&transcoder->notes);
    free(transcoder);
  }
}

/** Forget the last message, and return where the next one goes. */
static UsatError* begin_call(UsatTranscoder* transcoder) {
  usat_text_clear(&transcoder->notes);
  transcoder->error.message[0] = '\0';
  return &transcoder->error;
}

bool usat_transcoder_set(UsatTranscoder* transcoder, const char* key, const char* value) {
  return !usat_settings_set(&transcoder->settings, key, value, begin_call(transcoder));
}

bool usat_transcoder_load_preset(UsatTranscoder* transcoder, const char* name_or_path) {
  UsatError* const error = begin_call(transcoder);
  const UsatFactoryPreset* const factory = usat_factory_preset_named(name_or_path);
  if (factory) {
    return !usat_settings_read(factory->json, strlen(factory->json), &transcoder->settings, error);
  }
  return !usat_settings_read_file(name_or_path, &transcoder->settings, error);
}

bool usat_transcoder_load_layout(UsatTranscoder* transcoder, const char* key, const char* path,
                                 const char* options) {
  UsatError* const error = begin_call(transcoder);
  UsatParameterId id = USAT_N_PARAMETERS;
  if (!usat_parameter_find(key, &id) || (id != USAT_IN_FORMAT && id != USAT_OUT_FORMAT)) {
    usat_error_set(error, "\"%s\" takes no layout; use in_format or out_format", key);
    return false;
  }
  UsatLayout layout;
  if (usat_layout_read_file(path, options, &layout, &transcoder->notes, error)) {
    return false;
  }
  usat_settings_set_layout(&transcoder->settings, id == USAT_IN_FORMAT ? USAT_INPUT : USAT_OUTPUT,
                           &layout);
  transcoder->settings.values[id] = USAT_FORMAT_CUSTOM;
  return true;
}

bool usat_transcoder_load_matrix(UsatTranscoder* transcoder, const char* path) {
  UsatError* const error = begin_call(transcoder);
  return !usat_matrix_import_file(path, NULL, &transcoder->settings, &transcoder->notes, error);
}

bool usat_transcoder_load_head(UsatTranscoder* transcoder, const char* path) {
  return !usat_head_load(path, &transcoder->settings.head, begin_call(transcoder));
}

/** Make the matrix as it is heard, with a row for each output of `program`, and take its notes. */
static UsatStatus describe(UsatTranscoder* transcoder, const UsatSolution* solution,
                           const UsatProgram* program, UsatMatrix* matrix, UsatError* error) {
  const UsatSettings* const settings = &transcoder->settings;
  UsatHeardMatrices heard;
  UsatMatrix gains = {0};
  UsatStatus status = usat_heard_matrices_init(&heard, settings, solution, error);
  if (!status) {
    status = usat_channel_matrix(&gains, &heard.high, settings, error);
  }
  if (!status) {
    status = usat_matrix_init(matrix, usat_program_n_outputs(program), gains.n_columns, error);
  }
  if (!status) {
    memcpy(matrix->values, gains.values, usat_matrix_size(&gains) * sizeof(float));
    UsatNotes notes = {0};
    usat_heard_notes(&heard, settings, &notes);
    usat_notes_move(&notes, &transcoder->notes);
  }
  usat_matrix_clear(&gains);
  usat_heard_matrices_clear(&heard);
  return status;
}

/** See that there is a chain with the shape of `matrix`. */
static UsatStatus fit_chain(UsatTranscoder* transcoder, const UsatMatrix* matrix,
                            UsatError* error) {
  if (matrix->n_rows == transcoder->matrix.n_rows &&
      matrix->n_columns == transcoder->matrix.n_columns) {
    return USAT_OK;
  }
  UsatChain* const chain =
      usat_chain_new(matrix->n_columns, matrix->n_rows, transcoder->sample_rate_hz);
  if (!chain) {
    return USAT_FAIL_MEMORY(error);
  }
  usat_chain_free(transcoder->chain);
  transcoder->chain = chain;
  return USAT_OK;
}

bool usat_transcoder_solve(UsatTranscoder* transcoder) {
  UsatError* const error = begin_call(transcoder);
  const UsatSettings* const settings = &transcoder->settings;
  UsatSolution solution;
  if (usat_solver_run(transcoder->solver, settings, NULL, &solution, error)) {
    return false;
  }
  UsatMatrix matrix = {0};
  UsatProgram* program = NULL;
  const bool has_failed =
      usat_program_design(settings, &solution, NULL, transcoder->sample_rate_hz, &program, error) ||
      describe(transcoder, &solution, program, &matrix, error) ||
      fit_chain(transcoder, &matrix, error);
  usat_solution_clear(&solution);
  if (has_failed) {
    usat_matrix_clear(&matrix);
    usat_program_free(program);
    return false;
  }
  usat_matrix_clear(&transcoder->matrix);
  usat_program_free(transcoder->waiting);
  usat_program_free(transcoder->retired);
  transcoder->matrix = matrix;
  transcoder->n_tail_frames = usat_program_tail_frames(program);
  transcoder->waiting = program;
  transcoder->retired = NULL;
  return true;
}

uint32_t usat_transcoder_n_inputs(const UsatTranscoder* transcoder) {
  return transcoder->matrix.n_columns;
}

uint32_t usat_transcoder_n_outputs(const UsatTranscoder* transcoder) {
  return transcoder->matrix.n_rows;
}

const float* usat_transcoder_matrix(const UsatTranscoder* transcoder) {
  return transcoder->matrix.values;
}

uint32_t usat_transcoder_tail_frames(const UsatTranscoder* transcoder) {
  return transcoder->n_tail_frames;
}

USAT_REALTIME void usat_transcoder_process(UsatTranscoder* transcoder, const float* const* inputs,
                                           float* const* outputs, uint32_t n_frames) {
  if (!transcoder->chain) {
    return;
  }
  if (transcoder->waiting && !usat_chain_fade_frames_left(transcoder->chain)) {
    transcoder->retired = usat_chain_take_retired(transcoder->chain);
    usat_chain_play(transcoder->chain, transcoder->waiting);
    transcoder->waiting = NULL;
  }
  const UsatLiveControls controls = usat_live_controls(transcoder->settings.values);
  usat_chain_run(transcoder->chain, &controls, inputs, outputs, n_frames);
}

const char* usat_transcoder_message(const UsatTranscoder* transcoder) {
  return *transcoder->error.message ? transcoder->error.message
                                    : usat_text_string(&transcoder->notes);
}
