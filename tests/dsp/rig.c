// SPDX-License-Identifier: ISC

#include "tests/dsp/rig.h"

#include "core/format/standard.h"
#include "core/solve/solver.h"
#include "tests/model/choose.h"

Rig* rig_new(uint32_t n_channels, uint32_t n_frames, double rate_hz, const char* assignments) {
  Rig* const rig = calloc(1, sizeof *rig);
  if (!rig) {
    fail_with("out of memory");
  }
  UsatError error;
  usat_settings_init(&rig->settings);
  rig->chain = usat_chain_new(n_channels, n_channels, rate_hz);
  assert_non_null(rig->chain);
  rig->rate_hz = rate_hz;
  rig->block_frames = 256;
  assert_ok(usat_matrix_init(&rig->input, n_channels, n_frames, &error), error);
  assert_ok(usat_matrix_init(&rig->output, n_channels, n_frames, &error), error);
  memset(rig->output.values, 0xFF, usat_matrix_size(&rig->output) * sizeof(float));
  rig_set(rig, "auto_tune=0");
  rig_set(rig, assignments);
  return rig;
}

void rig_free(Rig* rig) {
  usat_chain_free(rig->chain);
  usat_settings_clear(&rig->settings);
  usat_solution_clear(&rig->solution);
  usat_matrix_clear(&rig->input);
  usat_matrix_clear(&rig->output);
  free(rig);
}

void rig_set(Rig* rig, const char* assignments) {
  choose(&rig->settings, assignments);
}

UsatSpeaker* rig_customise(Rig* rig) {
  UsatFormat format;
  UsatError error;
  assert_ok(usat_settings_format(&rig->settings, USAT_OUTPUT, &format, &error), error);
  for (uint32_t i = 0; i < format.layout.n_speakers; ++i) {
    format.layout.speakers[i].distance_m = 1.0f;
  }
  usat_settings_set_layout(&rig->settings, USAT_OUTPUT, &format.layout);
  rig->settings.values[USAT_OUT_FORMAT] = USAT_FORMAT_CUSTOM;
  return rig_speakers(rig);
}

UsatSpeaker* rig_speakers(Rig* rig) {
  return rig->settings.custom[USAT_OUTPUT].layout.speakers;
}

void rig_play(Rig* rig) {
  UsatError error;
  UsatProgram* program = NULL;
  usat_solution_clear(&rig->solution);
  assert_ok(usat_solve(&rig->settings, &rig->solution, &error), error);
  assert_ok(usat_program_design(&rig->settings, &rig->solution, &rig->test, rig->rate_hz, &program,
                                &error),
            error);
  rig_run(rig, usat_chain_fade_frames_left(rig->chain));
  usat_program_free(usat_chain_take_retired(rig->chain));
  usat_chain_play(rig->chain, program);
}

void rig_run(Rig* rig, uint32_t n_frames) {
  const UsatLiveControls controls = usat_live_controls(rig->settings.values);
  const uint32_t end = rig->position + n_frames;
  assert_true(end <= rig->input.n_columns);
  const float* inputs[USAT_MAX_CHANNELS];
  float* outputs[USAT_MAX_CHANNELS];
  while (rig->position < end) {
    for (uint32_t i = 0; i < rig->input.n_rows; ++i) {
      inputs[i] = usat_matrix_row(&rig->input, i) + rig->position;
      outputs[i] = usat_matrix_row(&rig->output, i) + rig->position;
    }
    const uint32_t n_block = (uint32_t)fmin(end - rig->position, rig->block_frames);
    usat_chain_run(rig->chain, &controls, inputs, outputs, n_block);
    rig->position += n_block;
  }
}

void rig_run_to_end(Rig* rig) {
  rig_run(rig, rig->input.n_columns - rig->position);
}

void rig_respond(Rig* rig, uint32_t channel) {
  memset(rig->input.values, 0, usat_matrix_size(&rig->input) * sizeof(float));
  rig_input(rig, channel)[0] = 1.0f;
  rig->position = 0;
  usat_chain_reset(rig->chain);
  rig_play(rig);
  rig_run_to_end(rig);
}

void rig_fill_noise(Rig* rig, uint64_t seed) {
  for (size_t i = 0; i < usat_matrix_size(&rig->input); ++i) {
    rig->input.values[i] = (float)random_between(&seed, -1, 1);
  }
}

void rig_fill_tone(Rig* rig, uint32_t channel, double frequency_hz) {
  for (uint32_t i = 0; i < rig->input.n_columns; ++i) {
    rig_input(rig, channel)[i] = (float)cos(2 * USAT_PI * frequency_hz * i / rig->rate_hz);
  }
}

float* rig_input(const Rig* rig, uint32_t channel) {
  return usat_matrix_row(&rig->input, channel);
}

const float* rig_output(const Rig* rig, uint32_t channel) {
  return usat_matrix_row(&rig->output, channel);
}

double complex rig_spectrum(const Rig* rig, uint32_t channel, double frequency_hz) {
  const double complex turn = cexp(-2 * USAT_PI * I * frequency_hz / rig->rate_hz);
  const float* const samples = rig_output(rig, channel);
  double complex sum = 0;
  for (uint32_t i = rig->output.n_columns; i > 0; --i) {
    sum = sum * turn + samples[i - 1];
  }
  return sum;
}

static double worse(double so_far, double deviation) {
  return isnan(deviation) ? INFINITY : fmax(so_far, fabs(deviation));
}

double rig_peak(const Rig* rig, uint32_t channel, uint32_t start, uint32_t end) {
  double peak = 0;
  for (uint32_t i = start; i < end; ++i) {
    peak = worse(peak, rig_output(rig, channel)[i]);
  }
  return peak;
}

double rig_click(const Rig* rig, uint32_t channel, double frequency_hz, uint32_t start) {
  const double factor = 2 * cos(2 * USAT_PI * frequency_hz / rig->rate_hz);
  const float* const samples = rig_output(rig, channel);
  double click = 0;
  for (uint32_t i = start; i < rig->position; ++i) {
    click = worse(click, samples[i] - (factor * samples[i - 1] - samples[i - 2]));
  }
  return click;
}
