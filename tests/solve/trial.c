// SPDX-License-Identifier: ISC

#include "tests/solve/trial.h"

#include "core/base/number.h"
#include "core/format/standard.h"

#include <stdio.h>

static void set_format(UsatSettings* settings, UsatSide side, const char* text) {
  UsatError error;
  if (!strchr(text, ',')) {
    assert_ok(usat_settings_set(settings, usat_parameter(usat_format_parameter(side))->symbol, text,
                                &error),
              error);
    return;
  }
  UsatLayout* const layout = &settings->custom[side].layout;
  for (const char* rest = text; *rest; rest += strspn(rest, " ")) {
    const double azimuth_deg = usat_strtod(rest, &rest);
    const double elevation_deg = usat_strtod(rest + 1, &rest);
    UsatSpeaker* const speaker = &layout->speakers[layout->n_speakers++];
    *speaker = (UsatSpeaker){.distance_m = 1, .channel = layout->n_speakers};
    usat_speaker_set_direction(speaker, azimuth_deg, elevation_deg);
  }
  settings->values[usat_format_parameter(side)] = USAT_FORMAT_CUSTOM;
}

Trial* trial_new(const char* from, const char* to) {
  Trial* const trial = calloc(1, sizeof *trial);
  if (!trial) {
    fail_with("out of memory");
  }
  usat_settings_init(&trial->settings);
  set_format(&trial->settings, USAT_INPUT, from);
  set_format(&trial->settings, USAT_OUTPUT, to);
  return trial;
}

static void forget_solution(Trial* trial) {
  usat_analysis_free(trial->analysis);
  trial->analysis = NULL;
  usat_solution_clear(&trial->solution);
}

void trial_free(Trial* trial) {
  forget_solution(trial);
  usat_settings_clear(&trial->settings);
  free(trial);
}

void trial_set(Trial* trial, const char* assignments) {
  char symbol[64];
  char value[64];
  for (int length = 0; sscanf(assignments, " %63[^=]=%63s%n", symbol, value, &length) == 2;
       assignments += length) {
    UsatError error;
    assert_ok(usat_settings_set(&trial->settings, symbol, value, &error), error);
  }
  assert_string_equal(assignments, "");
}

const UsatMatrix* trial_solve(Trial* trial) {
  UsatError error;
  forget_solution(trial);
  assert_ok(usat_solve(&trial->settings, &trial->solution, &error), error);
  assert_ok(usat_solution_check(&trial->solution, &trial->settings, &error), error);
  return &trial->solution.optimised;
}

Trial* trial_solved(const char* from, const char* to, const char* assignments) {
  Trial* const trial = trial_new(from, to);
  trial_set(trial, assignments);
  trial_solve(trial);
  return trial;
}

const UsatFormat* trial_format(Trial* trial, UsatSide side) {
  UsatError error;
  assert_ok(usat_settings_format(&trial->settings, side, &trial->formats[side], &error), error);
  return &trial->formats[side];
}

UsatAnalysis* trial_analysis(Trial* trial, const UsatMatrix* matrix) {
  UsatError error;
  if (!trial->analysis) {
    assert_ok(usat_analysis_new(&trial->settings, &trial->analysis, &error), error);
  }
  usat_analysis_load(trial->analysis, matrix);
  return trial->analysis;
}

float trial_gain(const Trial* trial, uint32_t input, uint32_t output) {
  return usat_matrix_row(&trial->solution.optimised, output - 1)[input - 1];
}

void trial_level_range(Trial* trial, double* lowest_db, double* highest_db) {
  enum { N_ON_SPHERE = 150, N_ON_HORIZON = 36 };
  UsatAnalysis* const analysis = trial_analysis(trial, &trial->solution.optimised);
  UsatVector probes[N_ON_SPHERE + N_ON_HORIZON];
  usat_fibonacci_sphere(probes, N_ON_SPHERE);
  for (uint32_t i = 0; i < N_ON_HORIZON; ++i) {
    probes[N_ON_SPHERE + i] = usat_direction(360.0 * i / N_ON_HORIZON, 0);
  }
  *lowest_db = 0;
  *highest_db = 0;
  for (size_t i = 0; i < USAT_COUNT(probes); ++i) {
    if (usat_analysis_holds(analysis, probes[i])) {
      const double level_db = usat_analysis_quality(analysis, probes[i]).level_db;
      *lowest_db = fmin(*lowest_db, level_db);
      *highest_db = fmax(*highest_db, level_db);
    }
  }
}

double largest_difference(const UsatMatrix* a, const UsatMatrix* b) {
  assert_int_equal(usat_matrix_size(a), usat_matrix_size(b));
  double largest = 0;
  for (size_t i = 0; i < usat_matrix_size(a); ++i) {
    largest = fmax(largest, fabsf(a->values[i] - b->values[i]));
  }
  return largest;
}

Trial* trial_new_room(const char* from, uint32_t kind, uint64_t* seed) {
  static const char* const plans[] = {
      "30,0 -30,0 0,-4 115,6 -115,6",
      "30,0 -30,0 0,-4 90,4 -90,4 145,5 -145,5",
      "30,0 -30,0 0,-4 115,6 -115,6 70,45 -70,45",
      "30,0 -30,0 0,0 90,0 -90,0 140,0 -140,0 45,40 -45,40 135,40 -135,40",
      "30,0 -45,0 135,0 -135,0",
      "30,0 -30,0"};
  Trial* const trial = trial_new(from, plans[kind % USAT_COUNT(plans)]);
  UsatLayout* const layout = &trial->settings.custom[USAT_OUTPUT].layout;
  for (uint32_t i = 1; i < layout->n_speakers; ++i) {
    UsatSpeaker* const speaker = &layout->speakers[i];
    const double slack_deg = fabsf(speaker->azimuth_deg) < 40 ? 6 : 18;
    const double azimuth_deg = speaker->azimuth_deg + random_between(seed, -slack_deg, slack_deg);
    usat_speaker_set_direction(speaker, azimuth_deg,
                               speaker->elevation_deg + random_between(seed, -6, 6));
  }
  return trial;
}

UsatLayout* trial_make_room(Trial* trial, UsatSide side) {
  usat_settings_set_layout(&trial->settings, side, &trial_format(trial, side)->layout);
  trial_set(trial, side == USAT_INPUT ? "in_format=custom" : "out_format=custom");
  return &trial->settings.custom[side].layout;
}
