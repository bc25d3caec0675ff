// SPDX-License-Identifier: ISC

/** Whatever rates, blocks, buffers and features a host brings. */

#include "tests/plugin/listen.h"

#include <float.h>

enum { N_CHANNELS = 8 };

/** A host that plays a dense matrix, which it also returns. */
static Host* new_playing(HostOptions options, UsatMatrix* matrix) {
  Host* const host = host_new_with("transcoder-8", options);
  host_set_formats(host, "5.1", "7.0");
  UsatText state = {0};
  *matrix = invent_state(host, NULL, 1, &state);
  assert_int_equal(host_restore(host, &state), LV2_STATE_SUCCESS);
  usat_text_clear(&state);
  return host;
}

static void assert_mixed(const UsatMatrix* matrix, float* const* inputs, const float* output,
                         uint32_t row, uint32_t n_frames) {
  for (uint32_t frame = 0; frame < n_frames; ++frame) {
    double sum = 0.0;
    for (uint32_t i = 0; row < matrix->n_rows && i < matrix->n_columns; ++i) {
      sum += usat_matrix_row(matrix, row)[i] * inputs[i][frame];
    }
    assert_near(output[frame], sum, 1e-6);
  }
}

static void any_rate_and_block_length_plays(void** state) {
  (void)state;
  static const double rates_hz[] = {1000, 8000, 44100, 47999.5, 96000, 768000};
  static const uint32_t lengths[] = {0, 1, 3, 32, 63, 170, 1024, 0, 2049, HOST_MAX_FRAMES - 1, 7};
  uint64_t seed = 1;
  for (size_t r = 0; r < USAT_COUNT(rates_hz); ++r) {
    UsatMatrix matrix;
    Host* const host = new_playing((HostOptions){.sample_rate_hz = rates_hz[r]}, &matrix);
    for (size_t l = 0; l < USAT_COUNT(lengths); ++l) {
      const uint32_t n_frames = lengths[l];
      fill_with_noise(host, &seed, n_frames);
      for (uint32_t i = 0; i < N_CHANNELS * (n_frames + 1); ++i) {
        host->outputs[i % N_CHANNELS][i / N_CHANNELS] = NAN;
      }
      host_run(host, n_frames);
      for (uint32_t row = 0; row < N_CHANNELS; ++row) {
        assert_mixed(&matrix, host->inputs, host->outputs[row], row, n_frames);
        assert_true(isnan(host->outputs[row][n_frames]));
      }
      host_reactivate(host);
    }
    usat_matrix_clear(&matrix);
    host_free(host);
  }
}

static void the_room_stage_is_stable_at_any_rate(void** state) {
  (void)state;
  static const double rates_hz[] = {1000, 44100, 768000};
  uint64_t seed = 1;
  for (size_t r = 0; r < USAT_COUNT(rates_hz); ++r) {
    Host* const host = host_new_with("transcoder-8", (HostOptions){.sample_rate_hz = rates_hz[r]});
    host_set_formats(host, "ambix1", "custom");
    host_send_text(host, USAT_URI_OUTPUT_LAYOUT, ROOM_LAYOUT);
    host->values[USAT_BASS_MANAGEMENT] = host->values[USAT_DUAL_BAND] = 1.0f;
    host->values[USAT_NEAR_FIELD] = 1.0f;
    host->values[USAT_BAND_CROSSOVER] = 1000.0f;
    fill_with_noise(host, &seed, HOST_MAX_FRAMES);
    host_run(host, HOST_MAX_FRAMES);
    assert_int_equal(host->status, USAT_PORT_READY);
    for (uint32_t i = 0; i < 6; ++i) {
      assert_between(output_peak(host, i, HOST_MAX_FRAMES), 1e-5, 4.0);
    }
    host_free(host);
  }
}

static void buffers_may_be_shared_unaligned_or_missing(void** state) {
  (void)state;
  UsatMatrix matrix;
  Host* const host = new_playing((HostOptions){0}, &matrix);
  uint64_t seed = 1;
  for (uint32_t shift = 0; shift < N_CHANNELS; ++shift) {
    fill_with_noise(host, &seed, HOST_BLOCK);
    memset(host->inputs[shift], 0, HOST_BLOCK * sizeof(float));
    for (uint32_t i = 0; i < N_CHANNELS; ++i) {
      float* const shared = host->outputs[(i + shift) % N_CHANNELS] + shift;
      memcpy(shared, host->inputs[i], HOST_BLOCK * sizeof(float));
      host_connect_audio(host, USAT_INPUT, i, i == shift ? NULL : shared);
      host_connect_audio(host, USAT_OUTPUT, i, i == shift ? NULL : host->outputs[i] + shift);
    }
    host_run(host, HOST_BLOCK);
    for (uint32_t row = 0; row < N_CHANNELS; ++row) {
      assert_mixed(&matrix, host->inputs, host->outputs[row] + shift, row,
                   row == shift ? 0 : HOST_BLOCK);
    }
  }
  usat_matrix_clear(&matrix);
  host_free(host);
}

static void it_recovers_from_bad_samples(void** state) {
  (void)state;
  static const float bad[] = {NAN, INFINITY, -INFINITY, FLT_MAX, FLT_MIN / 8};
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "5.1");
  host->values[USAT_BASS_MANAGEMENT] = host->values[USAT_NEAR_FIELD] = 1.0f;
  uint64_t seed = 1;
  for (size_t i = 0; i < USAT_COUNT(bad); ++i) {
    fill_with(host, bad[i], HOST_BLOCK);
    host_run(host, HOST_BLOCK);
    for (uint32_t frame = 0; frame < HOST_BLOCK; ++frame) {
      assert_int_not_equal(fpclassify(host->outputs[0][frame]), FP_SUBNORMAL);
    }
    fill_with_noise(host, &seed, HOST_MAX_FRAMES);
    for (unsigned block = 0; block < 6; ++block) {
      host_run(host, HOST_MAX_FRAMES);
    }
    assert_between(output_peak(host, 0, HOST_MAX_FRAMES), 0.01, 4.0);
    assert_between(output_peak(host, 3, HOST_MAX_FRAMES), 0.001, 4.0);
  }
  host_free(host);
}

static void it_needs_no_features_and_no_atom_ports(void** state) {
  (void)state;
  for (unsigned has_no_features = 0; has_no_features < 2; ++has_no_features) {
    Host* const host =
        host_new_with("transcoder-8", (HostOptions){.has_no_features = has_no_features});
    host_set_formats(host, "ambix1", "quad");
    assert_comes_to_play(host, NULL);

    float* const lone = calloc(1, sizeof(float)); // What lv2apply gives an optional port
    host_connect(host, "control", lone);
    host_connect(host, "notify", lone);
    host_set_formats(host, "ambix1", "stereo");
    assert_comes_to_play(host, NULL);
    assert_near(*lone, 0.0, 0.0);
    free(lone);

    host_connect(host, "control", NULL);
    host_connect(host, "notify", NULL);
    host_connect(host, "status", NULL);
    host_run(host, HOST_BLOCK);
    UsatText saved = {0};
    assert_int_equal(host_save(host, &saved),
                     has_no_features ? LV2_STATE_ERR_NO_FEATURE : LV2_STATE_SUCCESS);
    usat_text_clear(&saved);
    assert_null(lilv_instance_get_extension_data(host->instance, "urn:example:unknown"));
    host_free(host);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_rate_and_block_length_plays),
      cmocka_unit_test(the_room_stage_is_stable_at_any_rate),
      cmocka_unit_test(buffers_may_be_shared_unaligned_or_missing),
      cmocka_unit_test(it_recovers_from_bad_samples),
      cmocka_unit_test(it_needs_no_features_and_no_atom_ports),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
