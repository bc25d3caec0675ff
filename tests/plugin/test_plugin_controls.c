// SPDX-License-Identifier: ISC

/** From the controls to the sound. */

#include "tests/plugin/listen.h"

static void inserting_a_transcoder_changes_nothing(void** state) {
  (void)state;
  const UsatVariant* variant = NULL;
  for (uint32_t i = 0; (variant = usat_variant(i)) && !usat_variant_is_panner(variant); ++i) {
    Host* const host = host_new(variant->uri + strlen(USAT_URI));
    const uint32_t n_channels = variant->n_inputs == 128 ? 121 : variant->n_inputs;
    UsatMatrix identity;
    assert_int_equal(usat_matrix_init(&identity, n_channels, n_channels, NULL), USAT_OK);
    for (uint32_t row = 0; row < n_channels; ++row) {
      usat_matrix_row(&identity, row)[row] = 1.0f;
    }
    assert_plays(host, &identity);
    assert_int_equal(host->status, USAT_PORT_READY);
    usat_matrix_clear(&identity);
    host_free(host);
  }
}

static void the_first_block_plays_the_commands_matrix(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-36");
  host_run(host, 0); // Some hosts probe with an empty block, before they set the controls
  host_set_formats(host, "ambix5", "7.1.4");
  UsatMatrix matrix = expected_matrix(host, NULL);
  assert_plays(host, &matrix);
  usat_matrix_clear(&matrix);
  host_free(host);
}

/** Settle under a constant input. Each output must move in small steps, and the first never dip. */
static void assert_glides(Host* host, float lowest) {
  float last[USAT_MAX_CHANNELS] = {0};
  for (uint32_t i = 0; i < host->variant->n_outputs; ++i) {
    last[i] = host->outputs[i][HOST_BLOCK - 1];
  }
  float travel = 0.0f;
  for (unsigned n_ticks = 0, n_ready = 0; n_ready < 20;) {
    host_tick(host, &n_ticks);
    n_ready += host->status == USAT_PORT_READY;
    for (uint32_t frame = 0; frame < HOST_BLOCK; ++frame) {
      assert_between(host->outputs[0][frame], lowest, 10.0);
      for (uint32_t i = 0; i < host->variant->n_outputs; ++i) {
        assert_near(host->outputs[i][frame], last[i], 0.002);
        travel += fabsf(host->outputs[i][frame] - last[i]);
        last[i] = host->outputs[i][frame];
      }
    }
  }
  assert_between(travel, 0.005, 100.0);
}

static void changes_come_with_no_step_and_no_gap(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-16");
  host_set_formats(host, "ambix1", "5.1");
  for (uint32_t frame = 0; frame < HOST_BLOCK; ++frame) {
    host->inputs[0][frame] = 0.5f;
  }
  host_settle(host);
  host_set_formats(host, "ambix1", "7.1.4");
  assert_glides(host, 0.01f);
  host->values[USAT_RADIAL_INTENSITY] = 200.0f;
  assert_glides(host, 0.01f);
  host->values[USAT_METHOD] = USAT_METHOD_REFERENCE;
  assert_glides(host, 0.01f);
  host->values[USAT_ENABLED] = 0.0f;
  assert_glides(host, 0.01f);
  assert_near(host->outputs[0][0], 0.5, 0.0);
  assert_near(host->outputs[1][0], 0.0, 0.0);
  host->values[USAT_ENABLED] = 1.0f;
  assert_glides(host, 0.01f);
  assert_comes_to_play(host, NULL);
  host_free(host);
}

static void a_format_too_wide_leaves_the_old_matrix(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "5.1");
  host_settle(host);
  UsatMatrix matrix = expected_matrix(host, NULL);

  host_set_formats(host, "ambix1", "7.1.4");
  assert_int_equal(host_settle(host), USAT_PORT_TOO_WIDE);
  assert_plays(host, &matrix);
  assert_contains(usat_text_string(&host->inbox.message), "has 12 channels, but this plugin has 8");
  assert_true(host_has_logged(host, "wider variant"));

  host_set_formats(host, "ambix1", "stereo");
  assert_comes_to_play(host, NULL);
  assert_int_equal(host->inbox.message.length, 0);
  usat_matrix_clear(&matrix);
  host_free(host);
}

static void a_first_request_that_fails_is_silent(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "custom");
  assert_plays(host, &(UsatMatrix){0});
  assert_int_equal(host->status, USAT_PORT_FAILED);
  assert_true(host_has_logged(host, "none is loaded"));
  host_free(host);
}

static void without_the_wait_it_fades_in_from_silence(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-16");
  host->values[USAT_WAIT_AT_START] = 0.0f;
  host_set_formats(host, "ambix3", "5.1");
  fill_with(host, 0.05f, HOST_BLOCK);
  host_run(host, HOST_BLOCK);
  if (host->outputs[0][0] == 0.0f) { // Unless this thread was held up for a whole solve
    assert_glides(host, -10.0f);
  }
  assert_comes_to_play(host, NULL);
  host_free(host);
}

static void bad_control_values_are_clamped(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  Host* const proper = host_new("transcoder-8");
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    host->values[id] = NAN;
  }
  host_connect(host, "sparsity_lin", NULL);
  host_set_formats(proper, "ambix1", "stereo");
  host->values[USAT_IN_FORMAT] = proper->values[USAT_IN_FORMAT] + 0.3f;
  host->values[USAT_OUT_FORMAT] = proper->values[USAT_OUT_FORMAT] - 0.3f;
  host->values[USAT_ENERGY] = INFINITY;
  proper->values[USAT_ENERGY] = usat_parameter(USAT_ENERGY)->maximum;
  host->values[USAT_SYMMETRY_QUAD] = -7.0f;
  proper->values[USAT_SYMMETRY_QUAD] = 0.0f;
  UsatMatrix matrix = expected_matrix(proper, NULL);
  assert_plays(host, &matrix);
  usat_matrix_clear(&matrix);
  host_free(proper);
  host_free(host);
}

static void a_panner_follows_its_source(void** state) {
  (void)state;
  Host* const host = host_new("panner-16");
  host_set_formats(host, "7.1.4", "5.0"); // The input format has no say
  host->values[USAT_AZIMUTH] = 30.0f;
  fill_with(host, 0.5f, HOST_BLOCK);
  host_settle(host);
  assert_between(host->outputs[0][0], 0.35, 0.7);
  assert_near(host->outputs[1][0], 0.0, 0.15);

  host->values[USAT_AZIMUTH] = -30.0f;
  host_run(host, 0);
  assert_int_equal(host->status, USAT_PORT_READY);
  assert_glides(host, -0.15f);
  host_set_formats(host, "object", "5.0");
  assert_comes_to_play(host, NULL);
  host_free(host);
}

enum { EXPORT_FRAMES = 12288, EXPORT_STEP = 512 };

/** Freewheel through automation and messages, in blocks of `n_frames`. Returns the outputs. */
static float* export(Host* host, uint32_t n_frames) {
  static const char* const formats[] = {"5.1", "custom", "22.2", "stereo", "custom", "7.1"};
  float* const result = calloc((size_t)8 * EXPORT_FRAMES, sizeof(float));
  uint64_t seed = 1;
  host->values[USAT_FREEWHEEL] = 1.0f;
  host->values[USAT_BASS_MANAGEMENT] = 1.0f;
  for (uint32_t start = 0; start < EXPORT_FRAMES; start += n_frames) {
    const uint32_t step = start / EXPORT_STEP;
    if (start % EXPORT_STEP == 0) {
      host_set_formats(host, "ambix1", formats[step / 4]);
      host->values[USAT_ENERGY] = 1.0f + (float)(step % 3);
      host->values[USAT_GAIN] = -(float)step;
      if (step % 8 == 0) {
        host_send_text(host, USAT_URI_OUTPUT_LAYOUT, step ? RING_LAYOUT : ROOM_LAYOUT);
      }
    }
    fill_with_noise(host, &seed, n_frames);
    host_run(host, n_frames);
    for (size_t i = 0; i < 8; ++i) {
      memcpy(result + i * EXPORT_FRAMES + start, host->outputs[i], n_frames * sizeof(float));
    }
  }
  host->values[USAT_FREEWHEEL] = 0.0f;
  host_run(host, n_frames);
  return result;
}

static void exports_are_alike_whatever_came_before(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  float* const first = export(host, EXPORT_STEP);
  assert_true(first[0] != 0.0f && first[EXPORT_FRAMES - 1] != 0.0f);
  for (uint32_t n_frames = 32; n_frames <= EXPORT_STEP; n_frames *= 4) {
    host_reactivate(host);
    for (uint32_t i = 0; i < n_frames / 16; ++i) { // Live play, cut off amid solves and fades
      host->values[USAT_PRESSURE] = (float)i;
      host_run(host, HOST_BLOCK);
    }
    host->values[USAT_PRESSURE] = 0.0f;
    float* const again = export(host, n_frames);
    assert_true(!memcmp((char*)first, (char*)again, sizeof(float) * 8 * EXPORT_FRAMES));
    free(again);
  }
  free(first);
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(inserting_a_transcoder_changes_nothing),
      cmocka_unit_test(the_first_block_plays_the_commands_matrix),
      cmocka_unit_test(changes_come_with_no_step_and_no_gap),
      cmocka_unit_test(a_format_too_wide_leaves_the_old_matrix),
      cmocka_unit_test(a_first_request_that_fails_is_silent),
      cmocka_unit_test(without_the_wait_it_fades_in_from_silence),
      cmocka_unit_test(bad_control_values_are_clamped),
      cmocka_unit_test(a_panner_follows_its_source),
      cmocka_unit_test(exports_are_alike_whatever_came_before),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
