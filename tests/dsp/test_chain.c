// SPDX-License-Identifier: ISC

/** The contract of core/dsp/chain.h: buffers, blocks, bad samples, controls and programs. */

#include "core/dsp/float_mode.h"
#include "tests/dsp/rig.h"

#include <float.h>

#define ALL_FILTERS "bass_management=1 dual_band=1 near_field=1"

static const UsatLiveControls unity = {.is_enabled = true};

static void assert_passes(const Rig* rig, uint32_t input, uint32_t output, uint32_t start) {
  assert_memory_equal(rig_output(rig, output) + start, rig_input(rig, input) + start,
                      (rig->position - start) * sizeof(float));
}

/** Third order to 5.1, with every part of the room stage on. */
static Rig* new_room(uint32_t n_frames, double rate_hz) {
  Rig* const rig = rig_new(16, n_frames, rate_hz, "out_format=5.1 " ALL_FILTERS);
  UsatSpeaker* const speakers = rig_customise(rig);
  for (uint32_t i = 0; i < 6; ++i) {
    speakers[i].distance_m = 2.0f + 0.3f * (float)i;
  }
  rig_fill_noise(rig, 1);
  return rig;
}

static void plays_the_matrix_from_the_first_sample(void** state) {
  (void)state;
  Rig* const rig = rig_new(36, 100, RATE_HZ, "in_format=ambix5 out_format=7.1.4");
  rig_fill_noise(rig, 1);
  rig_play(rig);
  rig_run_to_end(rig);
  for (uint32_t row = 0; row < 36; ++row) {
    for (uint32_t frame = 0; frame < 100; ++frame) {
      double sum = 0;
      for (uint32_t i = 0; row < 12 && i < 36; ++i) {
        sum += (double)usat_matrix_row(&rig->solution.optimised, row)[i] * rig_input(rig, i)[frame];
      }
      assert_near(rig_output(rig, row)[frame], sum, row < 12 ? 1e-6 : 0);
    }
  }
  rig_free(rig);
}

static void routing_keeps_every_bit(void** state) {
  (void)state;
  Rig* const rig = rig_new(8, 300, RATE_HZ, "in_format=5.1:itu out_format=5.1:film");
  rig_fill_noise(rig, 2);
  rig_input(rig, 1)[5] = -0.0f;
  rig_input(rig, 1)[6] = FLT_MIN;
  rig_input(rig, 7)[7] = NAN;
  rig_play(rig);
  rig_run_to_end(rig);
  const uint32_t sources[] = {0, 2, 1, 4, 5, 3};
  for (uint32_t i = 0; i < USAT_COUNT(sources); ++i) {
    assert_passes(rig, sources[i], i, 0);
  }
  assert_near(rig_peak(rig, 7, 0, 300), 0, 0);
  rig_free(rig);
}

/** Change everything that can change, at frames that are no multiple of anything. */
static Rig* render_changes(uint32_t block_frames) {
  Rig* const rig = new_room(13000, RATE_HZ);
  UsatSpeaker* const speakers = rig_speakers(rig);
  rig->block_frames = block_frames;
  const char* const steps[] = {"gain=0",
                               "crossover=200 gain=-6",
                               "enabled=0 dual_band=0",
                               "enabled=1 gain=3",
                               "in_format=object dual_band=1",
                               "azimuth=77 bass_management=0",
                               "in_format=ambix2 out_format=quad"};
  for (uint32_t i = 0; i < USAT_COUNT(steps); ++i) {
    rig_set(rig, steps[i]);
    speakers[i % 3].distance_m += i % 2 ? 0.37f : 2.9f;
    rig->test = (UsatTestSignal){.mode = (UsatTestMode)(i % 3), .channel = 2, .level_db = -20};
    rig_play(rig);
    rig_run(rig, 1013);
  }
  rig_run_to_end(rig);
  return rig;
}

static void the_result_does_not_depend_on_the_blocks(void** state) {
  (void)state;
  Rig* const whole = render_changes(8192);
  const uint32_t lengths[] = {1, 7, 64, 170};
  assert_true(usat_matrix_is_finite(&whole->output));
  for (size_t i = 0; i < USAT_COUNT(lengths); ++i) {
    Rig* const split = render_changes(lengths[i]);
    assert_true(usat_matrix_equals(&split->output, &whole->output));
    rig_free(split);
  }
  rig_free(whole);
}

static void buffers_may_be_shared_or_missing(void** state) {
  (void)state;
  enum { N_FRAMES = 1001 };
  for (unsigned is_enabled = 0; is_enabled < 2; ++is_enabled) {
    Rig* const rig = new_room(N_FRAMES, RATE_HZ);
    rig->settings.values[USAT_ENABLED] = (float)is_enabled;
    memset(rig_input(rig, 2), 0, N_FRAMES * sizeof(float));
    rig_play(rig);
    rig_run_to_end(rig);

    // Outputs overwrite other channels' inputs, and the spare ones share a buffer.
    const float* inputs[16];
    float* outputs[16];
    for (uint32_t i = 0; i < 16; ++i) {
      inputs[i] = i == 2 ? NULL : rig_input(rig, i);
      outputs[i] = i == 4 ? NULL : rig_input(rig, i < 6 ? 5 - i : 6);
    }
    const UsatLiveControls controls = usat_live_controls(rig->settings.values);
    usat_chain_reset(rig->chain);
    usat_chain_run(rig->chain, &controls, inputs, outputs, 0);
    usat_chain_run(rig->chain, &controls, inputs, outputs, N_FRAMES);
    for (uint32_t i = 0; i < 6; ++i) {
      if (outputs[i]) {
        assert_memory_equal(outputs[i], rig_output(rig, i), N_FRAMES * sizeof(float));
      }
    }
    rig_free(rig);
  }
}

static void garbage_is_heard_as_silence(void** state) {
  (void)state;
  Rig* const rigs[] = {new_room(2000, RATE_HZ), new_room(2000, RATE_HZ)};
  const float garbage[] = {NAN, INFINITY, -INFINITY, FLT_MAX};
  for (uint32_t i = 0; i < 16; ++i) {
    rig_input(rigs[0], i)[100 + i] = garbage[i % USAT_COUNT(garbage)];
    rig_input(rigs[1], i)[100 + i] = 0.0f;
  }
  for (unsigned i = 0; i < 2; ++i) {
    rig_play(rigs[i]);
    rig_run_to_end(rigs[i]);
  }
  assert_true(usat_matrix_equals(&rigs[0]->output, &rigs[1]->output));
  rig_free(rigs[0]);
  rig_free(rigs[1]);
}

static void denormals_are_flushed_and_the_mode_is_restored(void** state) {
  (void)state;
  Rig* const rig = new_room(2000, RATE_HZ);
  for (size_t i = 0; i < usat_matrix_size(&rig->input); ++i) {
    rig->input.values[i] *= 10 * FLT_MIN;
  }
  rig_play(rig);
  rig_run_to_end(rig);
  assert_int_equal(usat_float_mode() & USAT_FLUSH_DENORMALS, 0);
  for (size_t i = 0; i < usat_matrix_size(&rig->output); ++i) {
    assert_int_not_equal(fpclassify(rig->output.values[i]), FP_SUBNORMAL);
  }
  rig_free(rig);
}

static void any_rate_gives_bounded_output(void** state) {
  (void)state;
  const double rates_hz[] = {1000, 1234.5, 8000, 768000};
  for (size_t i = 0; i < USAT_COUNT(rates_hz); ++i) {
    const uint32_t n_frames = (uint32_t)fmax(4000, 0.1 * rates_hz[i]);
    Rig* const rig = new_room(n_frames, rates_hz[i]);
    rig_play(rig);
    rig_run(rig, 500);
    rig_set(rig, "crossover=250 band_crossover=1000");
    rig_speakers(rig)[0].distance_m = USAT_MIN_DISTANCE_M;
    rig_play(rig);
    rig_run_to_end(rig);
    assert_between(rig_peak(rig, 5, n_frames - 500, n_frames), 0.01, 10);
    assert_between(rig_peak(rig, 5, 0, n_frames), 0.01, 10);
    rig_free(rig);
  }
}

static void gain_ramps_and_ends_exactly(void** state) {
  (void)state;
  Rig* const rig = rig_new(2, 4000, RATE_HZ, "in_format=stereo out_format=stereo gain=-20");
  rig_fill_tone(rig, 0, 0);
  rig_play(rig);
  rig_run(rig, 100);
  assert_near(rig_output(rig, 0)[0], 0.1f, 0);
  rig_set(rig, "gain=6");
  rig_run(rig, 500);
  rig_set(rig, "gain=0");
  rig_run_to_end(rig);
  assert_between(rig_click(rig, 0, 0, 2), 0, 2.0 / FADE_FRAMES);
  assert_passes(rig, 0, 0, 600 + FADE_FRAMES);
  rig_free(rig);
}

static void bypass_fades_to_the_inputs(void** state) {
  (void)state;
  Rig* const rig = rig_new(8, 6000, RATE_HZ, "in_format=5.1 out_format=stereo gain=-6");
  for (uint32_t i = 0; i < 8; ++i) {
    rig_fill_tone(rig, i, 100);
  }
  rig_play(rig);
  const char* const switches[] = {"enabled=1", "enabled=0", "enabled=1", "enabled=0"};
  for (size_t i = 0; i < USAT_COUNT(switches); ++i) {
    rig_set(rig, switches[i]);
    rig_run(rig, 1000);
  }
  rig_run_to_end(rig);
  for (uint32_t i = 0; i < 8; ++i) {
    assert_between(rig_click(rig, i, 100, 2), 0, 0.002);
    assert_passes(rig, i, i, 3000 + FADE_FRAMES);
  }
  rig_free(rig);
}

static void controls_are_clamped(void** state) {
  (void)state;
  float values[USAT_N_PARAMETERS] = {
      [USAT_GAIN] = 1e9f, [USAT_AZIMUTH] = NAN, [USAT_ELEVATION] = -INFINITY, [USAT_ENABLED] = NAN};
  const UsatLiveControls controls = usat_live_controls(values);
  assert_near(controls.gain_db, usat_parameter(USAT_GAIN)->maximum, 0);
  assert_near(controls.azimuth_deg, 0, 0);
  assert_near(controls.elevation_deg, -90, 0);
  assert_true(controls.is_enabled);
}

static void programs_fade_in_and_are_handed_back(void** state) {
  (void)state;
  Rig* const rig = rig_new(2, 4000, RATE_HZ, "in_format=stereo out_format=stereo");
  rig_fill_tone(rig, 0, 0);
  rig_run(rig, 10);
  assert_near(rig_peak(rig, 0, 0, 10), 0, 0);
  rig_play(rig);
  assert_int_equal(usat_chain_fade_frames_left(rig->chain), FADE_FRAMES);
  rig_run(rig, FADE_FRAMES);
  assert_near(rig_output(rig, 0)[9 + FADE_FRAMES / 2], 0.5, 1e-6);
  assert_null(usat_chain_take_retired(rig->chain));

  rig_play(rig);
  rig_run(rig, FADE_FRAMES - 1);
  assert_null(usat_chain_take_retired(rig->chain));
  rig_run(rig, 1);
  assert_passes(rig, 0, 0, 9 + FADE_FRAMES);
  UsatProgram* const retired = usat_chain_take_retired(rig->chain);
  assert_non_null(retired);
  usat_program_free(retired);

  rig_play(rig);
  usat_chain_reset(rig->chain);
  assert_int_equal(usat_chain_fade_frames_left(rig->chain), 0);
  usat_chain_run(rig->chain, &unity, (const float* [2]){0}, (float* [2]){0}, 1);
  rig_free(rig);
}

static void a_solution_of_the_wrong_shape_is_refused(void** state) {
  (void)state;
  Rig* const rig = rig_new(16, 1, RATE_HZ, "out_format=stereo");
  rig_play(rig);
  rig_set(rig, "out_format=5.1");
  UsatProgram* program = NULL;
  UsatError error;
  assert_int_equal(
      usat_program_design(&rig->settings, &rig->solution, NULL, RATE_HZ, &program, &error),
      USAT_ERROR_INVALID);
  assert_null(program);
  assert_contains(error.message, "6 by 16");
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(plays_the_matrix_from_the_first_sample),
      cmocka_unit_test(routing_keeps_every_bit),
      cmocka_unit_test(the_result_does_not_depend_on_the_blocks),
      cmocka_unit_test(buffers_may_be_shared_or_missing),
      cmocka_unit_test(garbage_is_heard_as_silence),
      cmocka_unit_test(denormals_are_flushed_and_the_mode_is_restored),
      cmocka_unit_test(any_rate_gives_bounded_output),
      cmocka_unit_test(gain_ramps_and_ends_exactly),
      cmocka_unit_test(bypass_fades_to_the_inputs),
      cmocka_unit_test(controls_are_clamped),
      cmocka_unit_test(programs_fade_in_and_are_handed_back),
      cmocka_unit_test(a_solution_of_the_wrong_shape_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
