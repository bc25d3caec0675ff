// SPDX-License-Identifier: ISC

#include "tests/plugin/listen.h"

#include "core/io/file.h"
#include "core/io/layout/reader.h"
#include "core/io/settings/snapshot.h"
#include "core/model/heard.h"
#include "core/solve/solver.h"

UsatSettings settings_of(const Host* host, const char* output_layout) {
  UsatSettings settings;
  usat_settings_init(&settings);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    settings.values[id] = usat_value_from_port(id, host->values[id]);
  }
  if (output_layout) {
    UsatText notes = {0};
    UsatError error;
    assert_ok(usat_layout_read(output_layout, strlen(output_layout), "output layout", NULL,
                               &settings.custom[USAT_OUTPUT].layout, &notes, NULL, &error),
              error);
    usat_text_clear(&notes);
  }
  return settings;
}

/** Clears `solution`. */
static UsatMatrix heard_matrix(const UsatSettings* settings, UsatSolution* solution) {
  UsatMatrix matrix;
  UsatError error;
  UsatHeardMatrices heard;
  assert_ok(usat_heard_matrices_init(&heard, settings, solution, &error), error);
  assert_ok(usat_channel_matrix(&matrix, &heard.high, settings, &error), error);
  usat_heard_matrices_clear(&heard);
  usat_solution_clear(solution);
  return matrix;
}

UsatMatrix solved_matrix(const UsatSettings* settings) {
  UsatSolution solution;
  UsatError error;
  assert_ok(usat_solve(settings, &solution, &error), error);
  return heard_matrix(settings, &solution);
}

UsatMatrix expected_matrix(const Host* host, const char* output_layout) {
  const UsatSettings settings = settings_of(host, output_layout);
  return solved_matrix(&settings);
}

UsatSettings saved_settings(Host* host) {
  UsatText state = {0};
  UsatSettings settings;
  UsatSolution solution = {0};
  UsatError error;
  usat_settings_init(&settings);
  assert_int_equal(host_save(host, &state), LV2_STATE_SUCCESS);
  assert_ok(usat_snapshot_read(state.bytes, state.length, &settings, &solution, NULL, &error),
            error);
  usat_solution_clear(&solution);
  usat_text_clear(&state);
  return settings;
}

void write_file(const char* path, const char* contents) {
  UsatText text = {0};
  UsatError error;
  usat_text_printf(&text, "%s", contents);
  assert_ok(usat_file_write(path, &text, &error), error);
  usat_text_clear(&text);
}

Host* new_on_ring(const char* name) {
  Host* const host = host_new(name);
  host_set_formats(host, "ambix1", "custom");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT, RING_LAYOUT);
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  return host;
}

UsatMatrix invent_state(const Host* host, const char* output_layout, uint64_t seed,
                        UsatText* state) {
  const UsatSettings settings = settings_of(host, output_layout);
  UsatFormat input;
  UsatFormat output;
  UsatError error;
  assert_ok(usat_settings_format(&settings, USAT_INPUT, &input, &error), error);
  assert_ok(usat_settings_format(&settings, USAT_OUTPUT, &output, &error), error);
  UsatSolution solution = {0};
  UsatMatrix* const matrices[] = {&solution.optimised, &solution.reference};
  for (size_t i = 0; i < USAT_COUNT(matrices); ++i) {
    assert_ok(
        usat_matrix_init(matrices[i], output.n_channels, usat_format_n_columns(&input), &error),
        error);
    for (size_t j = 0; j < usat_matrix_size(matrices[i]); ++j) {
      matrices[i]->values[j] = (float)random_between(&seed, -1.0, 1.0);
    }
  }
  usat_text_clear(state);
  assert_ok(usat_snapshot_write(&settings, &solution, "", "", state, &error), error);
  return heard_matrix(&settings, &solution);
}

void assert_plays(Host* host, const UsatMatrix* expected) {
  const uint32_t n_inputs = host->variant->n_inputs;
  fill_with(host, 0.0f, n_inputs);
  for (uint32_t i = 0; i < n_inputs; ++i) {
    host->inputs[i][i] = 1.0f;
  }
  host_run(host, n_inputs);
  fill_with(host, 0.0f, n_inputs);
  for (uint32_t row = 0; row < host->variant->n_outputs; ++row) {
    for (uint32_t column = 0; column < n_inputs; ++column) {
      const bool is_inside = row < expected->n_rows && column < expected->n_columns;
      const float gain = is_inside ? usat_matrix_row(expected, row)[column] : 0.0f;
      if (host->outputs[row][column] != gain) {
        fail_with("input %u reaches output %u with %.9g, not %.9g", column + 1, row + 1,
                  host->outputs[row][column], gain);
      }
    }
  }
}

void assert_comes_to_play(Host* host, const char* output_layout) {
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  UsatMatrix matrix = expected_matrix(host, output_layout);
  assert_plays(host, &matrix);
  usat_matrix_clear(&matrix);
}

void fill_with_noise(Host* host, uint64_t* seed, uint32_t n_frames) {
  for (uint32_t frame = 0; frame < n_frames; ++frame) {
    for (uint32_t i = 0; i < host->variant->n_inputs; ++i) {
      host->inputs[i][frame] = (float)random_between(seed, -0.5, 0.5);
    }
  }
}

void fill_with(Host* host, float value, uint32_t n_frames) {
  for (uint32_t i = 0; i < host->variant->n_inputs; ++i) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      host->inputs[i][frame] = value;
    }
  }
}

void assert_same_output(const Host* a, const Host* b, uint32_t n_frames) {
  for (uint32_t i = 0; i < a->variant->n_outputs; ++i) {
    assert_memory_equal(a->outputs[i], b->outputs[i], n_frames * sizeof(float));
  }
}

float output_peak(const Host* host, uint32_t channel, uint32_t n_frames) {
  float peak = 0.0f;
  for (uint32_t frame = 0; frame < n_frames; ++frame) {
    assert_true(isfinite(host->outputs[channel][frame]));
    peak = fmaxf(peak, fabsf(host->outputs[channel][frame]));
  }
  return peak;
}

Host* open_project(const char* name, const UsatText* state, const float* values) {
  Host* const host = host_new(name);
  host->values[USAT_WAIT_AT_START] = 0.0f;
  assert_int_equal(host_restore(host, state), LV2_STATE_SUCCESS);
  host_set_values(host, values);
  return host;
}

Host* reopen(Host* host) {
  UsatText state = {0};
  assert_int_equal(host_save(host, &state), LV2_STATE_SUCCESS);
  Host* const again = open_project(host->variant->uri + strlen(USAT_URI), &state, host->values);
  usat_text_clear(&state);
  return again;
}
