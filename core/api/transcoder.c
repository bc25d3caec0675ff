// SPDX-License-Identifier: ISC

#include "core/api/usat/usat.h"

#include "core/api/playback.h"
#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/io/layout/reader.h"
#include "core/io/matrix/reader.h"
#include "core/io/settings/hrtf_file.h"
#include "core/io/settings/settings_json.h"
#include "core/io/settings/snapshot.h"
#include "core/model/heard.h"
#include "core/play/program.h"
#include "core/solve/solver.h"

#include <stdlib.h>
#include <string.h>

/** What a solve leaves. {0} is none. */
typedef struct {
  UsatSettings settings;
  UsatSolution solution;
  UsatMatrix matrix; ///< As it is heard, with a row for each output of the program
  uint32_t n_tail_frames;
  char labels[USAT_N_SIDES][USAT_MAX_CHANNELS][USAT_LABEL_SIZE];
} Result;

/** All but `playback` is the control thread's. */
struct UsatTranscoder {
  UsatPlayback playback;
  double sample_rate_hz;
  uint32_t n_buffers[USAT_N_SIDES]; ///< 0 if they follow the formats
  UsatSettings settings;
  float values_before[USAT_N_PARAMETERS]; ///< As the present call found them
  UsatSolver* solver;
  Result result;
  UsatError error;
  UsatText notes;
  UsatText state;  ///< The last that was saved
  char number[32]; ///< The last that was read
};

static void clear_result(Result* result) {
  usat_settings_clear(&result->settings);
  usat_solution_clear(&result->solution);
  usat_matrix_clear(&result->matrix);
}

const char* usat_version(void) {
  return USAT_VERSION;
}

UsatTranscoder* usat_transcoder_new(double sample_rate_hz) {
  const bool is_valid = sample_rate_hz >= USAT_MIN_RATE_HZ && sample_rate_hz <= USAT_MAX_RATE_HZ;
  UsatTranscoder* const transcoder = is_valid ? calloc(1, sizeof *transcoder) : NULL;
  if (!transcoder) {
    return NULL;
  }
  transcoder->sample_rate_hz = sample_rate_hz;
  usat_playback_init(&transcoder->playback);
  usat_settings_init(&transcoder->settings);
  transcoder->solver = usat_solver_new();
  if (!transcoder->solver) {
    free(transcoder);
    return NULL;
  }
  return transcoder;
}

UsatTranscoder* usat_transcoder_new_fixed(double sample_rate_hz, uint32_t n_inputs,
                                          uint32_t n_outputs) {
  const bool is_valid =
      n_inputs && n_inputs <= USAT_MAX_CHANNELS && n_outputs && n_outputs <= USAT_MAX_CHANNELS;
  UsatTranscoder* const transcoder = is_valid ? usat_transcoder_new(sample_rate_hz) : NULL;
  if (!transcoder ||
      usat_playback_offer(&transcoder->playback, NULL, n_inputs, n_outputs, sample_rate_hz, NULL)) {
    usat_transcoder_free(transcoder);
    return NULL;
  }
  transcoder->n_buffers[USAT_INPUT] = n_inputs;
  transcoder->n_buffers[USAT_OUTPUT] = n_outputs;
  return transcoder;
}

void usat_transcoder_free(UsatTranscoder* transcoder) {
  if (transcoder) {
    usat_playback_clear(&transcoder->playback);
    clear_result(&transcoder->result);
    usat_solver_free(transcoder->solver);
    usat_settings_clear(&transcoder->settings);
    usat_text_clear(&transcoder->notes);
    usat_text_clear(&transcoder->state);
    free(transcoder);
  }
}

/** Catch up with the live controls, forget the last message, and return where the next one goes. */
static UsatError* begin_call(UsatTranscoder* transcoder) {
  usat_playback_get(&transcoder->playback, transcoder->values_before);
  memcpy(transcoder->settings.values, transcoder->values_before, sizeof transcoder->values_before);
  usat_text_clear(&transcoder->notes);
  transcoder->error.message[0] = '\0';
  return &transcoder->error;
}

/** Publish the values that the call changed, and no others: another thread may have moved those. */
static bool end_call(UsatTranscoder* transcoder, UsatStatus status) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (transcoder->settings.values[id] != transcoder->values_before[id]) {
      usat_playback_set(&transcoder->playback, id, transcoder->settings.values[id]);
    }
  }
  return !status;
}

bool usat_transcoder_set(UsatTranscoder* transcoder, const char* key, const char* value) {
  UsatError* const error = begin_call(transcoder);
  return end_call(transcoder, usat_settings_set(&transcoder->settings, key, value, error));
}

const char* usat_transcoder_get(UsatTranscoder* transcoder, const char* key, double* number) {
  UsatError* const error = begin_call(transcoder);
  UsatParameterId id = 0;
  if (!usat_parameter_find(key, &id)) {
    usat_error_set(error, "\"%.80s\" is not a parameter; `usat parameters` lists them", key);
    return NULL;
  }
  const float value = transcoder->settings.values[id];
  if (number) {
    *number = usat_shortest(value);
  }
  if (usat_parameter(id)->type == USAT_TYPE_CHOICE) {
    return usat_parameter_choice(id, (uint32_t)value).name;
  }
  if (usat_parameter(id)->type == USAT_TYPE_SWITCH) {
    return value > 0.0f ? "on" : "off";
  }
  usat_snprintf(transcoder->number, sizeof transcoder->number, "%.9g", usat_shortest(value));
  return transcoder->number;
}

/** A preset must not make a listener's muted or dimmed monitors loud. */
static void keep_mute_and_dim(UsatTranscoder* transcoder) {
  transcoder->settings.values[USAT_MUTE] = transcoder->values_before[USAT_MUTE];
  transcoder->settings.values[USAT_DIM] = transcoder->values_before[USAT_DIM];
}

bool usat_transcoder_load_preset(UsatTranscoder* transcoder, const char* name_or_path) {
  UsatError* const error = begin_call(transcoder);
  UsatGiven given;
  const UsatStatus status = usat_preset_load(name_or_path, &transcoder->settings, &given, error);
  keep_mute_and_dim(transcoder);
  return end_call(transcoder, status);
}

/** Make `layout` the format that `key` names. */
static UsatStatus use_layout(UsatTranscoder* transcoder, const char* key, const UsatLayout* layout,
                             UsatError* error) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatParameterId id = usat_format_parameter(side);
    if (!strcmp(key, usat_parameter(id)->symbol)) {
      usat_settings_set_layout(&transcoder->settings, side, layout);
      transcoder->settings.values[id] = USAT_FORMAT_CUSTOM;
      return USAT_OK;
    }
  }
  return USAT_FAIL(error, USAT_ERROR_INVALID, "\"%s\" takes no layout; use in_format or out_format",
                   key);
}

bool usat_transcoder_load_layout(UsatTranscoder* transcoder, const char* key, const char* path,
                                 const char* options) {
  UsatError* const error = begin_call(transcoder);
  UsatLayout layout;
  const UsatStatus status =
      usat_layout_read_file(path, options, &layout, &transcoder->notes, error);
  return end_call(transcoder, status ? status : use_layout(transcoder, key, &layout, error));
}

bool usat_transcoder_set_speakers(UsatTranscoder* transcoder, const char* key,
                                  const UsatLoudspeaker* speakers, uint32_t n_speakers) {
  UsatError* const error = begin_call(transcoder);
  UsatLayout layout = {.n_speakers = n_speakers};
  for (uint32_t i = 0; i < n_speakers && i < USAT_MAX_CHANNELS; ++i) {
    const UsatLoudspeaker* const given = &speakers[i];
    UsatSpeaker* const speaker = &layout.speakers[i];
    *speaker = (UsatSpeaker){.azimuth_deg = remainderf(given->azimuth_deg, 360.0f),
                             .elevation_deg = given->elevation_deg,
                             .distance_m = given->distance_m != 0.0f ? given->distance_m : 1.0f,
                             .trim_db = given->trim_db,
                             .delay_ms = given->delay_ms,
                             .channel = i + 1,
                             .is_lfe = given->is_lfe,
                             .is_inverted = given->is_inverted};
    usat_copy_line(speaker->label, sizeof speaker->label, given->label ? given->label : "");
  }
  const UsatStatus status = usat_layout_check(&layout, NULL, error);
  return end_call(transcoder, status ? status : use_layout(transcoder, key, &layout, error));
}

bool usat_transcoder_load_matrix(UsatTranscoder* transcoder, const char* path) {
  return usat_transcoder_load_matrix_as(transcoder, path, NULL);
}

bool usat_transcoder_load_matrix_as(UsatTranscoder* transcoder, const char* path,
                                    const char* options) {
  UsatError* const error = begin_call(transcoder);
  return end_call(transcoder,
                  usat_matrix_import_file(path, &(UsatMatrixOptions){.layout_options = options},
                                          &transcoder->settings, &transcoder->notes, error));
}

bool usat_transcoder_load_head(UsatTranscoder* transcoder, const char* path) {
  UsatError* const error = begin_call(transcoder);
  return end_call(transcoder, usat_hrtf_load(path, &transcoder->settings.hrtf, error));
}

/** Fill the matrix of a result that has its settings and solution, and take its notes. */
static UsatStatus find_matrix(Result* result, uint32_t n_outputs, UsatText* text,
                              UsatError* error) {
  UsatHeardMatrices heard;
  UsatMatrix gains = {0};
  UsatStatus status = usat_heard_matrices_init(&heard, &result->settings, &result->solution, error);
  if (!status) {
    status = usat_channel_matrix(&gains, &heard.high, &result->settings, error);
  }
  if (!status) {
    status = usat_matrix_init(&result->matrix, n_outputs, gains.n_columns, error);
  }
  if (!status) {
    memcpy(result->matrix.values, gains.values, usat_matrix_size(&gains) * sizeof(float));
    UsatNotes notes = {0};
    usat_heard_notes(&heard, &result->settings, &notes);
    usat_notes_move(&notes, text);
  }
  usat_matrix_clear(&gains);
  usat_heard_matrices_clear(&heard);
  return status;
}

static UsatStatus find_labels(Result* result, UsatError* error) {
  UsatFormat formats[USAT_N_SIDES];
  const UsatStatus status = usat_settings_formats(&result->settings, formats, error);
  if (usat_settings_is_on(&result->settings, USAT_HEADPHONES)) {
    formats[USAT_OUTPUT] = (UsatFormat){.kind = USAT_KIND_BINAURAL, .n_channels = 2};
  }
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    for (uint32_t i = 0; i < formats[side].n_channels; ++i) {
      usat_format_channel_label(&formats[side], i + 1, result->labels[side][i]);
    }
  }
  return status;
}

/** Hand a program with the shape of `matrix` to the audio thread, if it has the buffers. */
static UsatStatus offer(UsatTranscoder* transcoder, UsatProgram* program, const UsatMatrix* matrix,
                        UsatError* error) {
  uint32_t counts[USAT_N_SIDES] = {matrix->n_columns, matrix->n_rows};
  for (UsatSide side = 0; side < USAT_N_SIDES && transcoder->n_buffers[side]; ++side) {
    if (counts[side] > transcoder->n_buffers[side]) {
      return USAT_FAIL(
          error, USAT_ERROR_LIMIT,
          "the %s has %u channels, but the transcoder was made with %u buffers for it; "
          "choose a narrower format",
          usat_side_name(side), counts[side], transcoder->n_buffers[side]);
    }
    counts[side] = transcoder->n_buffers[side];
  }
  return usat_playback_offer(&transcoder->playback, program, counts[USAT_INPUT],
                             counts[USAT_OUTPUT], transcoder->sample_rate_hz, error);
}

/** Complete and play a result, solving unless it has its solution. It takes over `result`. */
static UsatStatus play(UsatTranscoder* transcoder, Result* result, UsatError* error) {
  UsatProgram* program = NULL;
  UsatStatus status =
      result->solution.optimised.values
          ? USAT_OK
          : usat_solver_run(transcoder->solver, &result->settings, NULL, &result->solution, error);
  if (!status) {
    status = usat_program_design(&result->settings, &result->solution, NULL,
                                 transcoder->sample_rate_hz, &program, error);
  }
  if (!status) {
    result->n_tail_frames = usat_program_tail_frames(program);
    status = find_matrix(result, usat_program_n_outputs(program), &transcoder->notes, error);
  }
  status = status ? status : find_labels(result, error);
  status = status ? status : offer(transcoder, program, &result->matrix, error);
  if (status) {
    usat_program_free(program);
    clear_result(result);
  } else {
    clear_result(&transcoder->result);
    transcoder->result = *result;
  }
  return status;
}

bool usat_transcoder_solve(UsatTranscoder* transcoder) {
  UsatError* const error = begin_call(transcoder);
  const Result* const last = &transcoder->result;
  Result result = {0};
  if (usat_settings_copy(&result.settings, &transcoder->settings, error) ||
      (usat_settings_same_problem(&last->settings, &result.settings) &&
       usat_solution_copy(&result.solution, &last->solution, error))) {
    clear_result(&result);
    return false;
  }
  return !play(transcoder, &result, error);
}

const char* usat_transcoder_save_state(UsatTranscoder* transcoder) {
  UsatError* const error = begin_call(transcoder);
  Result* const result = &transcoder->result;
  if (!result->matrix.values) {
    usat_error_set(error, "there is no state before the first solve");
    return NULL;
  }
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_parameter(id)->stage == USAT_STAGE_LIVE) {
      result->settings.values[id] = transcoder->settings.values[id];
    }
  }
  usat_text_clear(&transcoder->state);
  return usat_snapshot_write(&result->settings, &result->solution, "", "", &transcoder->state,
                             error)
             ? NULL
             : transcoder->state.bytes;
}

bool usat_transcoder_restore_state(UsatTranscoder* transcoder, const char* state, size_t length) {
  UsatError* const error = begin_call(transcoder);
  Result result = {0};
  UsatSettings settings;
  UsatStateExtras extras;
  if (usat_snapshot_read(state, length, &result.settings, &result.solution, &extras, error) ||
      usat_settings_copy(&settings, &result.settings, error)) {
    clear_result(&result);
    return false;
  }
  if (play(transcoder, &result, error)) {
    usat_settings_clear(&settings);
    return false;
  }
  usat_settings_clear(&transcoder->settings);
  transcoder->settings = settings;
  transcoder->settings.values[USAT_ENABLED] = transcoder->values_before[USAT_ENABLED];
  if (extras.is_preset) {
    keep_mute_and_dim(transcoder);
  }
  return end_call(transcoder, USAT_OK);
}

uint32_t usat_transcoder_n_inputs(const UsatTranscoder* transcoder) {
  return transcoder->result.matrix.n_columns;
}

uint32_t usat_transcoder_n_outputs(const UsatTranscoder* transcoder) {
  return transcoder->result.matrix.n_rows;
}

const char* usat_transcoder_input_label(const UsatTranscoder* transcoder, uint32_t index) {
  return index < USAT_MAX_CHANNELS ? transcoder->result.labels[USAT_INPUT][index] : "";
}

const char* usat_transcoder_output_label(const UsatTranscoder* transcoder, uint32_t index) {
  return index < USAT_MAX_CHANNELS ? transcoder->result.labels[USAT_OUTPUT][index] : "";
}

const float* usat_transcoder_matrix(const UsatTranscoder* transcoder) {
  return transcoder->result.matrix.values;
}

uint32_t usat_transcoder_tail_frames(const UsatTranscoder* transcoder) {
  return transcoder->result.n_tail_frames;
}

const char* usat_transcoder_message(const UsatTranscoder* transcoder) {
  return *transcoder->error.message ? transcoder->error.message
                                    : usat_text_string(&transcoder->notes);
}

USAT_REALTIME void usat_transcoder_process(UsatTranscoder* transcoder, const float* const* inputs,
                                           float* const* outputs, uint32_t n_frames) {
  usat_playback_run(&transcoder->playback, inputs, outputs, n_frames);
}

USAT_REALTIME void usat_transcoder_rotate(UsatTranscoder* transcoder, float yaw_deg,
                                          float pitch_deg, float roll_deg) {
  usat_playback_set(&transcoder->playback, USAT_YAW, remainderf(yaw_deg, 360.0f));
  usat_playback_set(&transcoder->playback, USAT_PITCH, remainderf(pitch_deg, 360.0f));
  usat_playback_set(&transcoder->playback, USAT_ROLL, remainderf(roll_deg, 360.0f));
}

USAT_REALTIME void usat_transcoder_set_position(UsatTranscoder* transcoder, float azimuth_deg,
                                                float elevation_deg) {
  if (isfinite(azimuth_deg) && isfinite(elevation_deg)) {
    UsatSpeaker place;
    usat_speaker_set_direction(&place, azimuth_deg, elevation_deg);
    usat_playback_set(&transcoder->playback, USAT_AZIMUTH, place.azimuth_deg);
    usat_playback_set(&transcoder->playback, USAT_ELEVATION, place.elevation_deg);
  }
}

USAT_REALTIME void usat_transcoder_set_gain(UsatTranscoder* transcoder, float gain_db) {
  usat_playback_set(&transcoder->playback, USAT_GAIN, gain_db);
}

USAT_REALTIME void usat_transcoder_reset(UsatTranscoder* transcoder) {
  atomic_store_explicit(&transcoder->playback.is_reset_due, true, memory_order_relaxed);
}
