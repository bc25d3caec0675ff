// SPDX-License-Identifier: ISC

/** Offline and real-time processing, silence, and the refusals for bad calls. */

#include "tests/vst3/host.h"

static UsatTranscoder* first_order_to_stereo(void) {
  return reference_new("in_format", "ambix1", "out_format", "stereo", NULL);
}

static void offline_is_right_from_the_first_sample_and_waits_for_each_solve(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 36", LOWEST(36), LOWEST(12));
  host_set(host, USAT_OUT_FORMAT, "7.1.4");
  assert_plays(host, reference_new("in_format", "ambix5", "out_format", "7.1.4", NULL));

  host_set(host, USAT_IN_FORMAT, "AmbiX order 1");
  for (int i = 0; i < 6; ++i) { // The crossfade
    host_block(host);
  }
  assert_plays(host, reference_new("in_format", "ambix1", "out_format", "7.1.4", NULL));
  host_free(host);
}

/** Here the guard fails the test at any wait. */
static void real_time_and_prefetch_never_wait(void** state) {
  (void)state;
  for (int32_t mode = V3_REALTIME; mode <= V3_PREFETCH; ++mode) {
    Host* const host = host_new("Transcoder 16");
    host->data.process_mode = mode;
    host_arrange(host, AMBIX_3, LOWEST(12));
    host_start(host, 48000);
    host_set(host, USAT_OUT_FORMAT, "5.1");
    host_settle(host);
    assert_plays(host, reference_new("in_format", "ambix3", "out_format", "5.1", NULL));

    host_set(host, USAT_IN_FORMAT, "AmbiX order 5");
    host_settle(host);
    assert_string_equal(host_print(host, STATUS_ID, host->status), "Too wide");
    assert_plays(host, reference_new("in_format", "ambix3", "out_format", "5.1", NULL));
    host_free(host);
  }
}

static void buffers_may_be_shared_or_missing(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", AMBIX_1, STEREO);
  host->channels[V3_INPUT][3] = NULL;
  host_block(host);
  memset(host->inputs[3], 0, sizeof host->inputs[3]);
  UsatTranscoder* const reference = first_order_to_stereo();
  assert_near(host_difference(host, reference), 0, 0);
  usat_transcoder_free(reference);

  float left[HOST_FRAMES];
  memcpy(left, host->outputs[0], sizeof left);
  host->channels[V3_OUTPUT][0] = host->inputs[0];
  host->channels[V3_OUTPUT][1] = NULL;
  host_block(host);
  assert_memory_equal(host->inputs[0], left, sizeof left);
  host_free(host);
}

static void silence_flags_follow_the_samples(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", SURROUND_5_1, SURROUND_5_1);
  assert_int_equal(CALL(host->processor, get_tail_samples), UINT32_MAX);
  host_set(host, USAT_BASS_MANAGEMENT, "On");
  memset(host->inputs[1], 0, sizeof host->inputs[1]);
  host_block(host);
  assert_int_equal(host->buses[V3_OUTPUT].channel_silence_bitset, 0x2);

  memset(host->inputs, 0, sizeof host->inputs);
  host->buses[V3_INPUT].channel_silence_bitset = SURROUND_5_1;
  host->buses[V3_OUTPUT].channel_silence_bitset = SURROUND_5_1;
  host_block(host);
  assert_int_equal(host->buses[V3_OUTPUT].channel_silence_bitset, 0x2);
  assert_true(host_output_peak(host) > 1e-3);

  // A host clears the tails so.
  assert_int_equal(CALL(host->processor, set_processing, false), V3_OK);
  assert_int_equal(CALL(host->processor, set_processing, true), V3_OK);
  host_block(host);
  assert_int_equal(host->buses[V3_OUTPUT].channel_silence_bitset, SURROUND_5_1);
  host_free(host);
}

static void a_new_sample_rate_redesigns_the_filters(void** state) {
  (void)state;
  Host* const host = host_new("Transcoder 8");
  host_arrange(host, SURROUND_5_1, SURROUND_5_1);
  host_set(host, USAT_BASS_MANAGEMENT, "On");
  host_start(host, 96000);
  host_block(host);
  UsatTranscoder* const reference =
      reference_new("in_format", "5.1", "out_format", "5.1", "bass_management", "on", NULL);
  assert_true(host_difference(host, reference) > 1e-4);
  usat_transcoder_free(reference);
  host_stop(host);
  host_start(host, 48000);
  assert_plays(
      host, reference_new("in_format", "5.1", "out_format", "5.1", "bass_management", "on", NULL));
  host_free(host);
}

static void bad_blocks_are_refused_and_the_sound_goes_on(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", AMBIX_1, STEREO);
  host_block(host);
  const struct v3_process_data good = host->data;
  struct v3_audio_bus_buffers empty = {0};
  struct v3_audio_bus_buffers unbacked = {.num_channels = 2};
  struct v3_audio_bus_buffers negative = {-1, 0, {host->channels[V3_INPUT]}};
  struct v3_process_data bad[] = {good, good, good, good, good, good, good, good, good};
  bad[0].symbolic_sample_size = V3_SAMPLE_64;
  bad[1].nframes = -1;
  bad[2].inputs = NULL;
  bad[3].outputs = NULL;
  bad[4].inputs = &unbacked;
  bad[5].outputs = &unbacked;
  bad[6].outputs = &empty;
  bad[7].inputs = &negative;
  bad[8].num_output_buses = 0;
  for (size_t i = 0; i < USAT_COUNT(bad); ++i) {
    host->data = bad[i];
    assert_int_equal(host_try_block(host), USAT_VST3_INVALID_ARGUMENT);
    assert_true(isnan(host->outputs[0][0]));
  }
  assert_int_equal(CALL(host->processor, process, NULL), USAT_VST3_INVALID_ARGUMENT);
  host->data = good;
  assert_plays(host, first_order_to_stereo());

  // A block with no frames and no buses only delivers values.
  host->data = (struct v3_process_data){.input_params = good.input_params};
  changes_add(&host->changes, USAT_GAIN, 0, 1);
  host_block(host);
  assert_string_equal(host_get(host, USAT_GAIN), "24.00");
  host_free(host);
}

static void calls_out_of_order_are_refused_and_the_sound_goes_on(void** state) {
  (void)state;
  Host* const host = host_new("Transcoder 8");
  struct v3_audio_processor** const processor = host->processor;
  host_arrange(host, AMBIX_1, STEREO);
  assert_int_equal(host_try_block(host), USAT_VST3_NOT_INITIALISED);
  assert_int_equal(CALL(processor, set_processing, true), USAT_VST3_NOT_INITIALISED);

  uint64_t none = 0;
  uint64_t pair[] = {STEREO, STEREO};
  assert_int_equal(CALL(processor, set_bus_arrangements, pair, 1, &none, 1), V3_FALSE);
  assert_int_equal(CALL(processor, set_bus_arrangements, &none, 1, pair, 1), V3_FALSE);
  assert_int_equal(CALL(processor, set_bus_arrangements, pair, 2, pair, 1), V3_FALSE);
  assert_int_equal(CALL(processor, set_bus_arrangements, NULL, 1, pair, 1),
                   USAT_VST3_INVALID_ARGUMENT);

  struct v3_process_setup wide = {V3_REALTIME, V3_SAMPLE_64, 256, 48000};
  struct v3_process_setup no_rate = {V3_REALTIME, V3_SAMPLE_32, 256, NAN};
  struct v3_process_setup other = {V3_REALTIME, V3_SAMPLE_32, 256, 44100};
  assert_int_equal(CALL(processor, can_process_sample_size, V3_SAMPLE_64), V3_FALSE);
  assert_int_equal(CALL(processor, setup_processing, &wide), V3_FALSE);
  assert_int_equal(CALL(processor, setup_processing, &no_rate), USAT_VST3_INVALID_ARGUMENT);

  host_start(host, 48000);
  host_block(host);
  assert_int_equal(CALL(host->component, initialize, NULL), V3_FALSE);
  assert_int_equal(CALL(host->component, set_active, true), V3_FALSE);
  assert_int_equal(CALL(processor, setup_processing, &other), V3_FALSE);
  assert_int_equal(CALL(processor, set_bus_arrangements, pair, 1, pair, 1), V3_FALSE);
  assert_plays(host, first_order_to_stereo());

  assert_int_equal(CALL(host->component, terminate), V3_OK);
  assert_int_equal(host_try_block(host), USAT_VST3_NOT_INITIALISED);
  assert_int_equal(CALL(host->component, set_active, true), USAT_VST3_NOT_INITIALISED);
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(offline_is_right_from_the_first_sample_and_waits_for_each_solve),
      cmocka_unit_test(real_time_and_prefetch_never_wait),
      cmocka_unit_test(buffers_may_be_shared_or_missing),
      cmocka_unit_test(silence_flags_follow_the_samples),
      cmocka_unit_test(a_new_sample_rate_redesigns_the_filters),
      cmocka_unit_test(bad_blocks_are_refused_and_the_sound_goes_on),
      cmocka_unit_test(calls_out_of_order_are_refused_and_the_sound_goes_on),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
