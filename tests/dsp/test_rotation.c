// SPDX-License-Identifier: ISC

/** Yaw, pitch, roll and the mirrors, for each kind of input. */

#include "core/base/number.h"
#include "core/format/encoder.h"
#include "tests/dsp/rig.h"

/** Rotate the plane from axis `a` towards axis `b`. */
static void rotate_plane(double* a, double* b, double angle_deg) {
  const double complex rotated = (*a + I * *b) * cexp(I * usat_radians(angle_deg));
  *a = creal(rotated);
  *b = cimag(rotated);
}

static UsatVector mirrored(UsatVector v, const float* values) {
  v.x *= values[USAT_MIRRORS_FRONT_BACK] > 0 ? -1 : 1;
  v.y *= values[USAT_MIRRORS_LEFT_RIGHT] > 0 ? -1 : 1;
  v.z *= values[USAT_MIRRORS_UP_DOWN] > 0 ? -1 : 1;
  return v;
}

/** What the manual says, step by step. */
static UsatVector rotated(UsatVector v, const float* values) {
  rotate_plane(&v.y, &v.z, values[USAT_ROLL]);
  rotate_plane(&v.x, &v.z, values[USAT_PITCH]);
  rotate_plane(&v.x, &v.y, values[USAT_YAW]);
  return v;
}

static uint32_t encode(const Rig* rig, UsatSide side, UsatVector direction, float* gains) {
  UsatFormat format;
  assert_int_equal(usat_settings_format(&rig->settings, side, &format, NULL), USAT_OK);
  UsatEncoder* const encoder = usat_encoder_new(&format);
  assert_non_null(encoder);
  usat_encoder_gains(encoder, direction, gains);
  usat_encoder_free(encoder);
  return format.n_channels;
}

/** A constant source in one direction. */
static void fill_source(Rig* rig, UsatVector direction) {
  float gains[USAT_MAX_CHANNELS];
  const uint32_t n_channels = encode(rig, USAT_INPUT, direction, gains);
  for (uint32_t i = 0; i < n_channels * rig->input.n_columns; ++i) {
    rig->input.values[i] = gains[i / rig->input.n_columns];
  }
}

static void assert_source_at(const Rig* rig, uint32_t frame, UsatVector direction,
                             double tolerance) {
  float gains[USAT_MAX_CHANNELS];
  const uint32_t n_channels = encode(rig, USAT_OUTPUT, direction, gains);
  for (uint32_t i = 0; i < n_channels; ++i) {
    assert_near(rig_output(rig, i)[frame], gains[i], tolerance);
  }
}

static void set_random_rotation(Rig* rig, uint64_t* seed) {
  // Right angles are where Euler's angles break down.
  const bool is_square = random_between(seed, 0, 1) < 0.4;
  for (UsatParameterId id = USAT_YAW; id <= USAT_ROLL; ++id) {
    const double angle_deg = random_between(seed, -180, 180);
    rig->settings.values[id] = (float)(is_square ? 90 * round(angle_deg / 90) : angle_deg);
  }
  for (UsatParameterId id = USAT_MIRRORS_LEFT_RIGHT; id <= USAT_MIRRORS_UP_DOWN; ++id) {
    rig->settings.values[id] = random_between(seed, 0, 1) < 0.3 ? 1.0f : 0.0f;
  }
}

static void ambisonics_rotates_exactly_in_every_convention(void** state) {
  (void)state;
  static const char* const pairs[] = {
      "in_format=ambix10 out_format=ambix10", "in_format=n3d7 out_format=ambix7",
      "in_format=fuma3 out_format=n3d3", "in_format=fuma1 out_format=fuma1"};
  uint64_t seed = 1;
  for (size_t i = 0; i < USAT_COUNT(pairs); ++i) {
    Rig* const rig = rig_new(USAT_MAX_HARMONICS, 1, RATE_HZ, pairs[i]);
    rig_play(rig);
    for (unsigned round = 0; round < 60; ++round) {
      const UsatVector source =
          usat_direction(random_between(&seed, -180, 180), random_between(&seed, -90, 90));
      fill_source(rig, source);
      set_random_rotation(rig, &seed);
      usat_chain_reset(rig->chain);
      rig->position = 0;
      rig_run_to_end(rig);
      assert_source_at(rig, 0,
                       rotated(mirrored(source, rig->settings.values), rig->settings.values), 2e-5);
    }
    rig_free(rig);
  }
}

static void every_frame_on_the_way_is_a_rotation(void** state) {
  (void)state;
  Rig* const rig =
      rig_new(36, 2 * FADE_FRAMES, RATE_HZ, "in_format=ambix5 out_format=ambix5 yaw=170");
  fill_source(rig, usat_direction(0, 0));
  rig_play(rig);
  rig_run(rig, 1);
  rig_set(rig, "yaw=-170");
  rig_run(rig, FADE_FRAMES / 2);
  assert_source_at(rig, FADE_FRAMES / 2, usat_direction(180, 0), 1e-4);

  rig_set(rig, "yaw=20 pitch=80 roll=-120");
  rig_run_to_end(rig);
  UsatVector last = usat_direction(170, 0);
  for (uint32_t frame = 0; frame < rig->position; ++frame) {
    const UsatVector now = {rig_output(rig, 3)[frame], rig_output(rig, 1)[frame],
                            rig_output(rig, 2)[frame]};
    assert_source_at(rig, frame, usat_unit(now), 1e-4);
    assert_between(usat_angle_deg(now, last), 0, 0.2);
    last = now;
  }
  assert_between(usat_angle_deg(last, usat_direction(20, 80)), 0, 1e-3);
  rig_free(rig);
}

static const char* const each_kind[] = {
    "in_format=ambix3 out_format=7.1.4 dual_band=1", "in_format=5.1 out_format=ambix2",
    "in_format=7.1.4 out_format=5.1 dual_band=1", "in_format=object out_format=7.1.4 azimuth=12",
    "in_format=5.1 out_format=7.1 headphones=1"};

static Rig* rotate_and_return(const char* formats, const char* rotation, uint32_t block_frames) {
  Rig* const rig = rig_new(16, 4 * FADE_FRAMES, RATE_HZ, formats);
  rig->block_frames = block_frames;
  rig_fill_noise(rig, 2);
  rig_play(rig);
  rig_run(rig, 100);
  rig_set(rig, rotation);
  rig_run(rig, FADE_FRAMES + 100);
  rig_set(rig, "yaw=0 pitch=0 mirror_left_right=0 dual_band=0");
  rig_run(rig, 100);
  rig_play(rig);
  rig_run_to_end(rig);
  return rig;
}

static void blocks_make_no_difference_and_zero_changes_no_bit(void** state) {
  (void)state;
  const char* const rotation = "yaw=50 pitch=-20 mirror_left_right=1";
  for (size_t i = 0; i < USAT_COUNT(each_kind); ++i) {
    Rig* const plain = rotate_and_return(each_kind[i], "", 256);
    Rig* const whole = rotate_and_return(each_kind[i], rotation, 256);
    Rig* const split = rotate_and_return(each_kind[i], rotation, 37);
    assert_true(usat_matrix_equals(&whole->output, &split->output));
    for (uint32_t channel = 0; channel < 16; ++channel) {
      assert_memory_equal(rig_output(whole, channel) + 3 * FADE_FRAMES,
                          rig_output(plain, channel) + 3 * FADE_FRAMES,
                          FADE_FRAMES * sizeof(float));
    }
    assert_false(usat_matrix_equals(&whole->output, &plain->output));
    rig_free(plain);
    rig_free(whole);
    rig_free(split);
  }
}

static void no_rotation_clicks(void** state) {
  (void)state;
  uint64_t seed = 3;
  for (size_t i = 0; i < USAT_COUNT(each_kind); ++i) {
    Rig* const rig = rig_new(16, 12 * FADE_FRAMES, RATE_HZ, each_kind[i]);
    rig_fill_tone(rig, 0, 300);
    rig_fill_tone(rig, 1, 300);
    rig_play(rig);
    rig_run(rig, 2 * FADE_FRAMES);
    for (unsigned round = 0; round < 8; ++round) {
      set_random_rotation(rig, &seed);
      rig_run(rig, (uint32_t)random_between(&seed, 1, FADE_FRAMES));
    }
    rig_play(rig);
    rig_run_to_end(rig);
    for (uint32_t channel = 0; channel < 16; ++channel) {
      assert_between(rig_click(rig, channel, 300, 2 * FADE_FRAMES), 0, 0.01);
    }
    rig_free(rig);
  }
}

static void a_bed_rotates_within_and_beyond_its_own_speakers(void** state) {
  (void)state;
  static const struct {
    const char* settings;
    uint32_t input;
    uint32_t output;
  } cases[] = {
      {"in_format=7.1 out_format=7.1 yaw=90", 2, 4},
      {"in_format=7.1 out_format=7.1 yaw=90", 3, 3},
      {"in_format=5.1 out_format=7.1 mirror_left_right=1", 4, 5},
      {"in_format=stereo out_format=7.1 yaw=105", 0, 6},
      {"in_format=5.1 out_format=5.1.4 pitch=30 yaw=30", 2, 6},
      // Where there are no speakers, it plays from the nearest and not from all.
      {"in_format=5.1.4 out_format=7.1 yaw=25", 8, 6},
      {"in_format=5.1 out_format=5.1 pitch=45", 2, 2},
      {"in_format=stereo out_format=stereo yaw=60", 0, 0},
  };
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Rig* const rig = rig_new(10, 1, RATE_HZ, "auto_tune=1");
    rig_set(rig, cases[i].settings);
    rig_respond(rig, cases[i].input);
    for (uint32_t channel = 0; channel < 10; ++channel) {
      assert_near(rig_output(rig, channel)[0], channel == cases[i].output, 2e-3);
    }
    rig_free(rig);
  }
}

static void a_rotating_channel_keeps_its_level_and_moves_smoothly(void** state) {
  (void)state;
  Rig* const rig =
      rig_new(12, 1, RATE_HZ, "in_format=7.1.4 out_format=5.1 auto_tune=1 surround_level=-6");
  rig_respond(rig, 4);
  float last[6];
  double level = 0;
  for (uint32_t i = 0; i < 6; ++i) {
    last[i] = rig_output(rig, i)[0];
    level = hypot(level, last[i]);
  }
  assert_near(usat_db_of_gain(level), -6, 1);
  for (int step = 1; step <= 720; ++step) {
    rig->settings.values[USAT_YAW] = (float)remainder(step / 2.0, 360);
    usat_chain_reset(rig->chain);
    rig->position = 0;
    rig_run_to_end(rig);
    double now = 0;
    for (uint32_t i = 0; i < 6; ++i) {
      assert_near(rig_output(rig, i)[0], last[i], 0.03);
      last[i] = rig_output(rig, i)[0];
      now = hypot(now, last[i]);
    }
    assert_near(now, level, 1e-5);
  }
  rig_free(rig);
}

static void beds_and_objects_rotate_on_their_way_to_ambisonics(void** state) {
  (void)state;
  Rig* rig = rig_new(16, 1, RATE_HZ, "in_format=lcr out_format=fuma3 method=reference");
  rig_respond(rig, 2);
  const float level = rig_output(rig, 0)[0] / sqrtf(0.5f);
  rig_set(rig, "yaw=-40 pitch=25");
  rig_respond(rig, 2);
  usat_matrix_scale(&rig->output, 1 / level);
  assert_source_at(rig, 0, usat_direction(-40, 25), 1e-5);
  rig_free(rig);

  rig = rig_new(8, 1, RATE_HZ, "in_format=object out_format=7.1 method=reference azimuth=-30");
  rig_set(rig, "mirror_left_right=1 yaw=60");
  rig_respond(rig, 0);
  assert_near(rig_output(rig, 4)[0], 1, 0.02);
  rig_free(rig);
}

/** The direction in the first frame of AmbiX output. */
static UsatVector first_direction(const Rig* rig) {
  return usat_unit(
      (UsatVector){rig_output(rig, 3)[0], rig_output(rig, 1)[0], rig_output(rig, 2)[0]});
}

static void the_scene_stands_still_for_a_tracked_head(void** state) {
  (void)state;
  static const char* const inputs[] = {"in_format=ambix3", "in_format=7.1.4",
                                       "in_format=object azimuth=-112 elevation=33"};
  uint64_t seed = 4;
  for (size_t i = 0; i < USAT_COUNT(inputs); ++i) {
    Rig* const rig = rig_new(16, 1, RATE_HZ, "out_format=ambix2 head_tracking=1");
    const float* const values = rig->settings.values;
    rig_set(rig, inputs[i]);
    rig_respond(rig, i == 1 ? 8 : 0);
    if (i == 0) {
      fill_source(rig, usat_direction(50, -20));
    }
    UsatVector source = {0};
    for (unsigned round = 0; round < 200; ++round) {
      usat_chain_reset(rig->chain);
      rig->position = 0;
      rig_run_to_end(rig);
      source = round ? source : first_direction(rig);
      // The head carries what it hears back into the room.
      const UsatVector in_room = rotated(first_direction(rig), values);
      assert_between(usat_angle_deg(in_room, mirrored(source, values)), 0, i == 2 ? 1 : 0.05);
      set_random_rotation(rig, &seed);
    }
    rig_free(rig);
  }
}

/** With the head at this pose, the left speaker of stereo is 90 degrees to its right. */
static void a_tracked_head_hears_a_channel_from_its_place_in_the_room(void** state) {
  (void)state;
  static const char* const outputs[] = {"out_format=binaural", "out_format=stereo headphones=1"};
  Rig* const expected =
      rig_new(2, 600, RATE_HZ, "in_format=object out_format=binaural azimuth=-90");
  rig_respond(expected, 0);
  for (size_t i = 0; i < USAT_COUNT(outputs); ++i) {
    Rig* const rig = rig_new(2, 600, RATE_HZ, "in_format=stereo head_tracking=1 yaw=120 pitch=50");
    rig_set(rig, outputs[i]);
    rig_set(rig, "mirror_left_right=1");
    rig_respond(rig, 1);
    for (size_t j = 0; j < usat_matrix_size(&rig->output); ++j) {
      assert_near(rig->output.values[j], expected->output.values[j], 1e-3);
    }
    rig_free(rig);
  }
  rig_free(expected);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(ambisonics_rotates_exactly_in_every_convention),
      cmocka_unit_test(every_frame_on_the_way_is_a_rotation),
      cmocka_unit_test(blocks_make_no_difference_and_zero_changes_no_bit),
      cmocka_unit_test(the_scene_stands_still_for_a_tracked_head),
      cmocka_unit_test(a_tracked_head_hears_a_channel_from_its_place_in_the_room),
      cmocka_unit_test(no_rotation_clicks),
      cmocka_unit_test(a_bed_rotates_within_and_beyond_its_own_speakers),
      cmocka_unit_test(a_rotating_channel_keeps_its_level_and_moves_smoothly),
      cmocka_unit_test(beds_and_objects_rotate_on_their_way_to_ambisonics),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
