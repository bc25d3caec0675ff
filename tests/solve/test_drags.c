// SPDX-License-Identifier: ISC

// The matrix moves smoothly while a speaker is dragged.

#include "tests/solve/trial.h"

typedef struct {
  double (*measure)(const UsatMatrix* a, const UsatMatrix* b);
  double steep;
  uint32_t n_steps;
  uint32_t n_steep; ///< Those that measure more than `steep`
  double largest;
} Steps;

/** Moves a speaker in half degrees through where it stands, and frees the trial. */
static void drag(Trial* trial, uint32_t index, double heading_rad, int n_each_way, Steps* steps) {
  UsatSpeaker* const speaker = &trial->settings.custom[USAT_OUTPUT].layout.speakers[index];
  const UsatSpeaker home = *speaker;
  UsatMatrix last = {0};
  for (int i = -n_each_way; i <= n_each_way; ++i) {
    usat_speaker_set_direction(speaker, home.azimuth_deg + 0.5 * i * cos(heading_rad),
                               home.elevation_deg + 0.5 * i * sin(heading_rad));
    const UsatMatrix* const matrix = trial_solve(trial);
    if (last.values) {
      const double step = steps->measure(matrix, &last);
      ++steps->n_steps;
      steps->n_steep += step > steps->steep;
      steps->largest = fmax(steps->largest, step);
    }
    usat_matrix_clear(&last);
    assert_int_equal(usat_matrix_copy(&last, matrix, NULL), USAT_OK);
  }
  usat_matrix_clear(&last);
  trial_free(trial);
}

static void no_edge_of_a_rule_makes_the_matrix_jump(void** state) {
  (void)state;
  // Through a match and a mirror image; up from a flat room; a flip of the hull; and a fold.
  const char* const flat = "110,0 30,0 -30,0 0,0 -110,0";
  const char* const dome = "135,30 30,0 -30,0 0,0 90,0 -90,0 135,0 -135,0 45,30 -45,30 -135,30";
  Steps steps = {.measure = largest_difference, .steep = 0.125};
  drag(trial_new("7.0.4", flat), 0, 0, 60, &steps);
  drag(trial_new("5.0", flat), 0, USAT_PI / 2, 60, &steps);
  drag(trial_new("7.1.2", dome), 0, 0.5, 20, &steps);
  drag(trial_new("5.0", "75,0 30,0 -30,0 0,0"), 0, 0, 40, &steps);
  assert_between(steps.largest, 0, 0.1);
}

static void the_matrix_moves_smoothly_in_any_drag(void** state) {
  (void)state;
  uint64_t seed = 2;
  Steps steps = {.measure = largest_difference, .steep = 0.125};
  for (uint32_t room = 0; room < 30; ++room) {
    Trial* const trial = trial_new_room("7.0.4", room, &seed);
    const uint32_t n_speakers = trial->settings.custom[USAT_OUTPUT].layout.n_speakers;
    const uint32_t index = (uint32_t)random_between(&seed, 0, n_speakers);
    drag(trial, index, random_between(&seed, 0, USAT_PI), 10, &steps);
  }
  assert_between(steps.n_steep, 0, 0.015 * steps.n_steps);
}

static void a_drag_leaves_a_standard_layout_smoothly(void** state) {
  (void)state;
  static const char* const remaps[][2] = {{"7.1.4", "5.1"},   {"5.1", "7.1"},    {"5.1.4", "7.1.4"},
                                          {"9.1.6", "7.1.4"}, {"7.1", "stereo"}, {"22.2", "5.1.2"}};
  uint64_t seed = 6;
  Steps steps = {.measure = largest_difference, .steep = 0.125};
  for (size_t i = 0; i < USAT_COUNT(remaps); ++i) {
    Trial* const trial = trial_new(remaps[i][0], remaps[i][1]);
    const uint32_t n_speakers = trial_make_room(trial, USAT_OUTPUT)->n_speakers;
    const uint32_t index = i % 2 ? 0 : n_speakers - 1;
    drag(trial, index, random_between(&seed, 0, USAT_PI), 24, &steps);
  }
  assert_between(steps.largest, 0, 0.125);
}

/** The largest change of any speaker's gain for any source on the horizon. */
static double step_on_horizon(const UsatMatrix* a, const UsatMatrix* b) {
  UsatHarmonics harmonics;
  usat_harmonics_init(&harmonics, usat_harmonic_degree(a->n_columns - 1));
  double largest = 0;
  for (int azimuth_deg = 0; azimuth_deg < 360; azimuth_deg += 10) {
    float signals[USAT_MAX_HARMONICS];
    usat_harmonics_at(&harmonics, usat_direction(azimuth_deg, 0), signals);
    for (uint32_t p = 0; p < a->n_rows; ++p) {
      double change = 0;
      for (uint32_t m = 0; m < a->n_columns; ++m) {
        change += signals[m] * (usat_matrix_row(a, p)[m] - usat_matrix_row(b, p)[m]);
      }
      largest = fmax(largest, fabs(change));
    }
  }
  return largest;
}

static void a_decoder_follows_a_long_drag(void** state) {
  (void)state;
  // The first speaker goes through 60 degrees: past its mirror image, until a hole opens behind,
  // past flips of the triangulation, upwards, and just over a neighbour, where the limits step with
  // AllRAD's own error.
  static const struct {
    const char* room;
    double heading_rad;
    double largest;
  } drags[] = {{"110,0 30,0 -30,0 0,0 -110,0", 0, 0.1},
               {"75,0 30,0 -30,0 0,0 -110,0", 0, 0.1},
               {"135,30 30,0 -30,0 0,0 90,0 -90,0 135,0 -135,0 45,30 -45,30 -135,30", 0, 0.1},
               {"100,20 30,0 -30,0 0,0 -110,0 70,45 -70,45", USAT_PI / 2, 0.1},
               {"25,2 30,-2 -28,3 -4,0 105,4 -120,1", 0, 0.15}};
  for (size_t i = 0; i < 2 * USAT_COUNT(drags); ++i) {
    Steps steps = {.measure = step_on_horizon, .steep = 0.03};
    drag(trial_new(i % 2 ? "ambix3" : "ambix1", drags[i / 2].room), 0, drags[i / 2].heading_rad, 60,
         &steps);
    assert_between(steps.largest, 0, drags[i / 2].largest);
    assert_between(steps.n_steep, 0, 0.1 * steps.n_steps);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_edge_of_a_rule_makes_the_matrix_jump),
      cmocka_unit_test(the_matrix_moves_smoothly_in_any_drag),
      cmocka_unit_test(a_drag_leaves_a_standard_layout_smoothly),
      cmocka_unit_test(a_decoder_follows_a_long_drag),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
