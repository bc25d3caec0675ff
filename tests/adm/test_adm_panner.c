// SPDX-License-Identifier: ISC

/** Where ADM objects are heard, on 7.1.4 and on other rooms. */

#include "cli/adm/panner.h"
#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/solve/solver.h"
#include "tests/support/check.h"

enum { MIXING_ROOM, FIVE_ONE, SPHERE, N_ROOMS, N_SPHERE_SPEAKERS = 40 };

static AdmPanner rooms[N_ROOMS];

static void init_room(AdmPanner* panner, const char* name) {
  UsatSettings settings;
  UsatSolution solution;
  UsatFormat output;
  UsatError error;
  UsatLayout sphere = {.n_speakers = N_SPHERE_SPEAKERS};
  UsatVector directions[N_SPHERE_SPEAKERS];
  usat_fibonacci_sphere(directions, N_SPHERE_SPEAKERS);
  for (uint32_t i = 0; i < N_SPHERE_SPEAKERS; ++i) {
    sphere.speakers[i] = (UsatSpeaker){.channel = i + 1, .distance_m = 2};
    usat_speaker_set_direction(&sphere.speakers[i], usat_azimuth_deg(directions[i]),
                               usat_elevation_deg(directions[i]));
  }
  usat_settings_init(&settings);
  usat_settings_set_layout(&settings, USAT_OUTPUT, &sphere);
  assert_ok(usat_settings_set(&settings, "in_format", "object", &error), error);
  assert_ok(usat_settings_set(&settings, "out_format", name, &error), error);
  assert_ok(usat_settings_format(&settings, USAT_OUTPUT, &output, &error), error);
  assert_ok(usat_solve(&settings, &solution, &error), error);
  const float unrotated[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  assert_ok(adm_panner_init(panner, &solution.optimised, &output, unrotated, false, &error), error);
  usat_solution_clear(&solution);
  usat_settings_clear(&settings);
}

static int set_up(void** state) {
  (void)state;
  init_room(&rooms[MIXING_ROOM], "7.1.4");
  init_room(&rooms[FIVE_ONE], "5.1");
  init_room(&rooms[SPHERE], "custom");
  return 0;
}

static int tear_down(void** state) {
  (void)state;
  for (size_t i = 0; i < N_ROOMS; ++i) {
    adm_panner_clear(&rooms[i]);
  }
  return 0;
}

static AdmBlock polar(double azimuth_deg, double elevation_deg, double distance) {
  AdmBlock block = adm_default_block;
  block.position[0] = (float)azimuth_deg;
  block.position[1] = (float)elevation_deg;
  block.position[2] = (float)distance;
  return block;
}

static AdmBlock cartesian(double x, double y, double z) {
  AdmBlock block = polar(x, y, z);
  block.flags = 1U << ADM_CARTESIAN;
  return block;
}

static AdmBlock sized(AdmBlock block, double size) {
  block.size[0] = block.size[2] = (float)size;
  block.size[1] = adm_has(&block, ADM_CARTESIAN) ? (float)size : 0.0f;
  return block;
}

static AdmBlock locked(AdmBlock block, double distance) {
  block.lock_distance = (float)distance;
  return block;
}

typedef struct {
  float gains[USAT_MAX_CHANNELS];
  double level_db;
  UsatVector energy_vector;
} Heard;

static Heard hear(size_t room, AdmBlock block) {
  Heard heard = {.level_db = 0.0};
  adm_pan(&rooms[room], &block, heard.gains);
  double energy = 0.0;
  for (uint32_t i = 0; i < rooms[room].layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &rooms[room].layout.speakers[i];
    const double power = pow(heard.gains[speaker->channel - 1], 2);
    assert_true(!speaker->is_lfe || power == 0.0);
    energy += power;
    heard.energy_vector =
        usat_plus_scaled(heard.energy_vector, usat_speaker_direction(speaker), power);
  }
  heard.energy_vector = usat_scaled(heard.energy_vector, 1.0 / energy);
  heard.level_db = 10.0 * log10(energy);
  return heard;
}

static void the_cube_has_the_speakers_of_the_mixing_room(void** state) {
  (void)state;
  // The channel in ITU order, from 0, and its place.
  static const int places[][4] = {{0, -1, 1, 0}, {1, 1, 1, 0},    {2, 0, 1, 0},   {4, -1, 0, 0},
                                  {5, 1, 0, 0},  {6, -1, -1, 0},  {7, 1, -1, 0},  {8, -1, 1, 1},
                                  {9, 1, 1, 1},  {10, -1, -1, 1}, {11, 1, -1, 1}, {0, -2, 3, -1}};
  for (size_t i = 0; i < USAT_COUNT(places); ++i) {
    const Heard heard = hear(MIXING_ROOM, cartesian(places[i][1], places[i][2], places[i][3]));
    for (int channel = 0; channel < 12; ++channel) {
      assert_near(heard.gains[channel], channel == places[i][0], 1e-4);
    }
  }
  // By the sine law, along each axis in turn.
  const Heard inside = hear(MIXING_ROOM, cartesian(-0.5, 0.5, 0.0));
  assert_near(inside.gains[0], 0.5, 1e-4);
  assert_near(inside.gains[2], 0.5, 1e-4);
  assert_near(inside.gains[4], sqrt(0.5) * cos(USAT_PI / 8), 1e-4);
  assert_near(inside.gains[5], sqrt(0.5) * sin(USAT_PI / 8), 1e-4);
}

static void the_rear_corners_of_five_one_are_its_surrounds(void** state) {
  (void)state;
  assert_near(hear(FIVE_ONE, cartesian(-1, -1, 0)).gains[4], 1, 1e-2);
  assert_near(hear(FIVE_ONE, cartesian(-1, -1, 0)).gains[5], 0, 1e-2);
  assert_near(hear(FIVE_ONE, cartesian(1, -1, 0)).gains[5], 1, 1e-2);
}

/** The gains are those of the EBU ADM Renderer 2.1.0. */
static void size_in_the_cube_is_that_of_bs_2127(void** state) {
  (void)state;
  static const double expected[] = {0.485, 0.041, 0.334, 0.000, 0.585, 0.190,
                                    0.185, 0.060, 0.375, 0.133, 0.269, 0.065};
  const Heard heard = hear(MIXING_ROOM, sized(cartesian(-0.6, 0.3, 0.4), 0.4));
  for (size_t i = 0; i < USAT_COUNT(expected); ++i) {
    assert_near(heard.gains[i], expected[i], 2e-3);
  }
}

static void any_room_plays_the_cube_evenly_and_smoothly(void** state) {
  (void)state;
  uint64_t seed = 1;
  for (int i = 0; i < 600; ++i) {
    const double x = random_between(&seed, -1.2, 1.2);
    const double y = random_between(&seed, -1.2, 1.2);
    const double z = random_between(&seed, 0, 1.2);
    const double size = fmax(random_between(&seed, -1, 1), 0);
    for (size_t room = 0; room < N_ROOMS; ++room) {
      const Heard heard = hear(room, sized(cartesian(x, y, z), size));
      const Heard moved = hear(room, sized(cartesian(x + 1e-3, y + 1e-3, z + 1e-3), size + 1e-3));
      assert_near(heard.level_db, 0.0, 1.0);
      for (uint32_t channel = 0; channel < rooms[room].gains.n_columns; ++channel) {
        assert_near(moved.gains[channel], heard.gains[channel], 0.03);
      }
    }
    const UsatVector meant = hear(MIXING_ROOM, sized(cartesian(x, y, z), size)).energy_vector;
    const UsatVector found = hear(SPHERE, sized(cartesian(x, y, z), size)).energy_vector;
    assert_true(usat_length(meant) < 0.5 || usat_angle_deg(meant, found) < 12.0);
  }
}

static void a_denser_room_is_sharper_on_its_walls_and_has_a_floor(void** state) {
  (void)state;
  const UsatVector overhead = hear(SPHERE, cartesian(0, 0, 1)).energy_vector;
  assert_between(overhead.z, 0.9, 1.0);
  assert_between(hear(SPHERE, cartesian(0, -1, 0)).energy_vector.x, -1.0, -0.9);
  assert_near(usat_elevation_deg(hear(SPHERE, cartesian(1, 1, -1)).energy_vector), -30, 5);
}

static void size_and_nearness_spread_an_object(void** state) {
  (void)state;
  double lengths[3] = {1.01, 1.01, 1.01};
  for (int step = 0; step <= 4; ++step) {
    const AdmBlock blocks[] = {sized(cartesian(-1, 0, 0), step / 4.0),
                               sized(polar(90, 0, 1), 90 * step), polar(90, 0, 1 - step / 4.0)};
    for (size_t i = 0; i < USAT_COUNT(blocks); ++i) {
      const Heard heard = hear(SPHERE, blocks[i]);
      assert_near(heard.level_db, 0.0, 0.5);
      assert_between(usat_length(heard.energy_vector), 0.0, lengths[i]);
      lengths[i] = usat_length(heard.energy_vector);
    }
  }
  assert_between(fmax(lengths[0], fmax(lengths[1], lengths[2])), 0.0, 0.35);
}

static void channel_lock_snaps_within_its_distance(void** state) {
  (void)state;
  assert_near(hear(FIVE_ONE, locked(polar(80, 10, 1), INFINITY)).gains[4], 1.0, 0.0);
  assert_between(hear(FIVE_ONE, locked(polar(80, 10, 1), 0.2)).gains[0], 0.2, 0.8);
  assert_near(hear(MIXING_ROOM, locked(cartesian(-0.2, -0.7, 0.2), INFINITY)).gains[6], 1.0, 0.0);
  assert_between(hear(MIXING_ROOM, locked(cartesian(-0.2, -0.7, 0.2), 0.2)).gains[6], 0.2, 0.8);
  const Heard heard = hear(SPHERE, locked(cartesian(-1, 0.5, 0), INFINITY));
  assert_near(usat_length(heard.energy_vector), 1.0, 1e-6);
  assert_between(usat_angle_deg(heard.energy_vector, usat_direction(60, 0)), 0, 22);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_cube_has_the_speakers_of_the_mixing_room),
      cmocka_unit_test(the_rear_corners_of_five_one_are_its_surrounds),
      cmocka_unit_test(size_in_the_cube_is_that_of_bs_2127),
      cmocka_unit_test(any_room_plays_the_cube_evenly_and_smoothly),
      cmocka_unit_test(a_denser_room_is_sharper_on_its_walls_and_has_a_floor),
      cmocka_unit_test(size_and_nearness_spread_an_object),
      cmocka_unit_test(channel_lock_snaps_within_its_distance),
  };
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
