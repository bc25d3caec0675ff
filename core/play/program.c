// SPDX-License-Identifier: ISC

#include "core/play/program.h"

#include "core/base/number.h"
#include "core/dsp/program.h"
#include "core/model/heard.h"
#include "core/play/headphones.h"
#include "core/play/room.h"
#include "core/play/rotation.h"
#include "core/play/test_noise.h"

_Static_assert((int)USAT_MAX_ORDER <= (int)USAT_NEAR_FIELD_MAX_DEGREE, "a degree has no filter");

/** What a program is designed from. */
typedef struct {
  const UsatSettings* settings;
  const UsatSolution* solution;
  UsatFormat formats[USAT_N_SIDES];
  UsatHeardMatrices heard;
} Sources;

/** What only real speakers need. Virtual ones are alike and full-range, and have no near field. */
static UsatStatus design_real_speakers(UsatProgramDesign* design, const Sources* sources,
                                       UsatError* error) {
  const UsatSettings* const settings = sources->settings;
  const UsatLayout* const layout = &sources->formats[USAT_OUTPUT].layout;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    design->delay_frames[speaker->channel - 1] +=
        (uint32_t)round(speaker->delay_ms * design->sample_rate_hz / 1000.0);
    design->gains[speaker->channel - 1] *= speaker->is_inverted ? -1.0f : 1.0f;
  }
  if (usat_settings_is_on(settings, USAT_NEAR_FIELD) &&
      sources->formats[USAT_INPUT].kind == USAT_KIND_AMBISONICS) {
    design->near_field_m = usat_near_field_distance_m(layout);
  }
  // With nowhere to send the bass, the main speakers keep it.
  if (!usat_settings_is_on(settings, USAT_BASS_MANAGEMENT) || !usat_layout_n_lfes(layout)) {
    return USAT_OK;
  }
  design->bass.crossover_hz = settings->values[USAT_CROSSOVER];
  const UsatBassRule rule = {settings->values[USAT_BASS_TRIM],
                             usat_settings_is_on(settings, USAT_BASS_FOLLOWS)};
  return usat_bass_matrices(layout, &design->transcoder.high, rule, &design->bass.high,
                            &design->bass.low, error);
}

/** The matrix cannot clip, but trims and moved bass may still. A mute must not change the level. */
static void prevent_clipping(UsatProgramDesign* design, const Sources* sources) {
  const UsatLayout* const layout = &sources->formats[USAT_OUTPUT].layout;
  double peaks[USAT_MAX_CHANNELS] = {0};
  for (uint32_t i = 0; i < sources->heard.high.n_rows; ++i) {
    peaks[i] = usat_heard_peak(&sources->heard, i);
  }
  double highest = 1.0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const uint32_t row = layout->speakers[i].channel - 1;
    double peak = layout->speakers[i].is_lfe && design->bass.low.values ? 0.0 : peaks[row];
    for (uint32_t column = 0; column < design->bass.low.n_columns; ++column) {
      peak += usat_matrix_row(&design->bass.low, row)[column] * peaks[column];
    }
    highest = fmax(highest, peak * usat_gain_of_db(layout->speakers[i].trim_db));
  }
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    design->gains[i] /= (float)highest;
  }
  design->headroom_db += (float)usat_db_of_gain(highest);
}

static UsatStatus design_room(UsatProgramDesign* design, const Sources* sources, UsatError* error) {
  const UsatSettings* const settings = sources->settings;
  const UsatLayout* const layout = &sources->formats[USAT_OUTPUT].layout;
  const bool is_virtual = usat_settings_is_on(settings, USAT_HEADPHONES);
  usat_layout_levels(layout, design->gains);
  if (usat_settings_is_on(settings, USAT_DISTANCE_COMPENSATION)) {
    uint32_t unused[USAT_MAX_CHANNELS];
    usat_align_speakers(layout, design->sample_rate_hz, is_virtual ? unused : design->delay_frames,
                        design->gains);
  }
  const UsatStatus status = is_virtual ? USAT_OK : design_real_speakers(design, sources, error);
  if (!status && usat_settings_is_on(settings, USAT_PREVENT_CLIPPING)) {
    prevent_clipping(design, sources);
  }
  return status;
}

static UsatStatus design_binaural(UsatProgramDesign* design, const Sources* sources,
                                  UsatError* error) {
  if (sources->formats[USAT_OUTPUT].kind == USAT_KIND_BINAURAL) {
    return usat_binaural_design(sources->settings, sources->solution, sources->heard.input_gains,
                                design->sample_rate_hz, &design->binaural, error);
  }
  return usat_settings_is_on(sources->settings, USAT_HEADPHONES)
             ? usat_headphones_design(sources->settings, sources->solution, &sources->heard,
                                      design->gains, design->sample_rate_hz, &design->headphones,
                                      error)
             : USAT_OK;
}

static UsatStatus design_stages(UsatProgramDesign* design, const Sources* sources,
                                const UsatTestSignal* test, UsatError* error) {
  const UsatFormat* const input = &sources->formats[USAT_INPUT];
  const UsatFormat* const output = &sources->formats[USAT_OUTPUT];
  const UsatHeardMatrices* const heard = &sources->heard;
  design->transcoder = (UsatStageDesign){heard->high, heard->low, heard->crossover_hz};
  design->headroom_db = heard->headroom_db;
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    design->gains[i] = 1.0f;
  }
  UsatStatus status = usat_rotation_design(design, input, output, heard, error);
  if (!status && output->kind == USAT_KIND_SPEAKERS) {
    status = design_room(design, sources, error);
  }
  if (!status && test) {
    status = usat_test_noise_design(design, input, output, test, error);
  }
  return status ? status : design_binaural(design, sources, error);
}

UsatStatus usat_program_design(const UsatSettings* settings, const UsatSolution* solution,
                               const UsatTestSignal* test, double sample_rate_hz,
                               UsatProgram** program, UsatError* error) {
  *program = NULL;
  Sources sources = {.settings = settings, .solution = solution};
  UsatProgramDesign design = {.sample_rate_hz = sample_rate_hz};
  UsatStatus status = usat_settings_formats(settings, sources.formats, error);
  if (!status) {
    status = usat_heard_matrices_init(&sources.heard, settings, solution, error);
  }
  if (!status) {
    status = design_stages(&design, &sources, test, error);
  }
  if (!status) {
    status = usat_program_new(&design, program, error);
  }
  usat_program_design_clear(&design);
  usat_heard_matrices_clear(&sources.heard);
  return status;
}

static float clamped(const float* values, UsatParameterId id) {
  return usat_parameter_clamp(id, values[id]);
}

static bool is_on(const float* values, UsatParameterId id) {
  return clamped(values, id) > 0.0f;
}

UsatLiveControls usat_live_controls(const float values[USAT_N_PARAMETERS]) {
  return (UsatLiveControls){
      .gain_db = clamped(values, USAT_GAIN) + (is_on(values, USAT_DIM) ? USAT_DIM_DB : 0.0f),
      .azimuth_deg = clamped(values, USAT_AZIMUTH),
      .elevation_deg = clamped(values, USAT_ELEVATION),
      .orientation = {clamped(values, USAT_YAW),
                      clamped(values, USAT_PITCH),
                      clamped(values, USAT_ROLL),
                      {is_on(values, USAT_MIRRORS_FRONT_BACK),
                       is_on(values, USAT_MIRRORS_LEFT_RIGHT), is_on(values, USAT_MIRRORS_UP_DOWN)},
                      is_on(values, USAT_HEAD_TRACKING)},
      .is_muted = is_on(values, USAT_MUTE),
      .is_enabled = is_on(values, USAT_ENABLED)};
}

void usat_rotation_of_controls(const float values[USAT_N_PARAMETERS], float matrix[9]) {
  const UsatLiveControls controls = usat_live_controls(values);
  usat_orientation_matrix(&controls.orientation, matrix);
}
