// SPDX-License-Identifier: ISC

// Prints the solver's speed as ratios measured in one run. docs/speed.md explains them.

#include "core/format/standard.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/settings_json.h"
#include "core/solve/solver.h"
#include "tests/support/simd_name.h"

#include <cblas.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MIN_REPEATS = 5, MIN_TOTAL_MS = 300 };

/** Of this thread alone, so that a busy machine does not count. */
static double cpu_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return 1e3 * (double)time.tv_sec + 1e-6 * (double)time.tv_nsec;
}

/** The best of several solves. With `is_warm`, the solver has seen these formats before. */
static double time_ms(const UsatSettings* settings, UsatSimdLevel level, bool is_warm) {
  double best_ms = INFINITY;
  for (int repeat = 0; repeat < MIN_REPEATS || repeat * best_ms < MIN_TOTAL_MS; ++repeat) {
    UsatSolver* const solver = usat_solver_new_at(level);
    UsatSettings changed = *settings;
    double last_ms = NAN;
    for (int pass = 0; solver && pass <= is_warm; ++pass) {
      UsatSolution solution;
      const double start_ms = cpu_ms();
      const UsatStatus status = usat_solver_run(solver, &changed, NULL, &solution, NULL);
      last_ms = status ? NAN : cpu_ms() - start_ms;
      usat_solution_clear(&solution);
      changed.values[USAT_RADIAL_INTENSITY] *= 2;
    }
    best_ms = last_ms > best_ms ? best_ms : last_ms;
    usat_solver_free(solver);
  }
  return best_ms;
}

/** A sphere of speakers, each up to about 8 degrees out of place. */
static void use_irregular_sphere(UsatSettings* settings, UsatSide side, uint32_t n_speakers) {
  UsatVector directions[USAT_MAX_CHANNELS];
  usat_fibonacci_sphere(directions, n_speakers);
  UsatLayout layout = {.n_speakers = n_speakers};
  for (uint32_t i = 0; i < n_speakers; ++i) {
    layout.speakers[i] = (UsatSpeaker){.distance_m = 1, .channel = i + 1};
    usat_speaker_set_direction(&layout.speakers[i],
                               usat_azimuth_deg(directions[i]) + 6 * sin(i * i),
                               usat_elevation_deg(directions[i]) + 6 * cos(i * i * i));
  }
  usat_settings_set_layout(settings, side, &layout);
  settings->values[usat_format_parameter(side)] = USAT_FORMAT_CUSTOM;
}

static void use_decoder(UsatSettings* settings, uint32_t order, uint32_t n_speakers) {
  usat_settings_init(settings);
  use_irregular_sphere(settings, USAT_OUTPUT, n_speakers);
  settings->values[USAT_IN_FORMAT] = (float)usat_standard_widest(usat_n_harmonics(order));
  settings->values[USAT_AUTO_TUNE] = 0;
}

static void compare(const char* name, UsatSettings* settings) {
  const UsatSimdLevel level = usat_simd_level();
  const double plain_ms = time_ms(settings, USAT_SIMD_PLAIN, false);
  const double single_ms = time_ms(settings, level, false);
  settings->values[USAT_AUTO_TUNE] = 1;
  printf("%-26s %9.2f %13.1f %11.2f %15.2f\n", name, single_ms, plain_ms / single_ms,
         time_ms(settings, level, false) / single_ms, time_ms(settings, level, true) / single_ms);
}

/** The best time of one product of directions x inputs x outputs, as the cost makes two. */
static double product_ms(int n_directions, int n_inputs, int n_outputs) {
  const size_t size = (size_t)n_directions * USAT_MAX_CHANNELS;
  float* const values = malloc(3 * size * sizeof(float));
  for (size_t i = 0; values && i < 3 * size; ++i) {
    values[i] = (float)(i % 7) - 3;
  }
  double best_ms = INFINITY;
  for (int repeat = 0; values && repeat < 200; ++repeat) {
    const double start_ms = cpu_ms();
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, n_directions, n_outputs, n_inputs, 1,
                values, n_inputs, values + size, n_inputs, 0, values + 2 * size, n_outputs);
    best_ms = fmin(best_ms, cpu_ms() - start_ms);
  }
  free(values);
  return best_ms;
}

/** With the default settings. */
static void print_largest_decoder(void) {
  UsatSettings settings;
  use_decoder(&settings, 10, 128);
  settings.values[USAT_AUTO_TUNE] = 1;
  const double solve_ms = time_ms(&settings, usat_simd_level(), false);
  const double unit_ms = product_ms(1210, 121, 128);
  printf("Order 10 to 128 irregular: %.1f ms, or %.0f products of %.3f ms (OpenBLAS's %s kernel).\n"
         "After a new coefficient: %.2f of that.\n\n",
         solve_ms, solve_ms / unit_ms, unit_ms, openblas_get_corename(),
         time_ms(&settings, usat_simd_level(), true) / solve_ms);
}

/** The time for each unit of directions x inputs x outputs should not rise with the size. */
static void print_growth(uint32_t order, uint32_t n_speakers) {
  UsatSettings settings;
  use_decoder(&settings, order, n_speakers);
  const double solve_ms = time_ms(&settings, usat_simd_level(), false);
  const double n_inputs = usat_n_harmonics(order);
  const double size = fmax(240, 10 * n_inputs) * n_inputs * n_speakers;
  printf("%5u %9u %9.2f %14.1f\n", order, n_speakers, solve_ms, 1e6 * solve_ms / size);
}

/** With the default settings, beside order 10 to the same speakers. */
static void print_remapping(uint32_t n_speakers) {
  const UsatSimdLevel level = usat_simd_level();
  UsatSettings settings;
  use_decoder(&settings, 10, n_speakers);
  settings.values[USAT_AUTO_TUNE] = 1;
  const double decoder_ms = time_ms(&settings, level, false);
  settings.values[USAT_IN_FORMAT] = USAT_FORMAT_OBJECT;
  const double object_ms = time_ms(&settings, level, false);
  use_irregular_sphere(&settings, USAT_INPUT, USAT_MAX_CHANNELS);
  const double bed_ms = time_ms(&settings, level, false);
  printf("%8u %12.1f %16.1f %7.2f %17.1f\n", n_speakers, decoder_ms, bed_ms, bed_ms / decoder_ms,
         object_ms);
}

int main(void) {
  openblas_set_num_threads(1);
  printf("Kernel: %s\n\n", simd_name(usat_simd_level()));
  print_largest_decoder();
  printf("%-26s %9s %13s %11s %15s\n", "auto_tune off", "solve ms", "plain / SIMD", "auto_tune",
         "new coefficient");
  UsatSettings settings;
  usat_settings_init(&settings);
  const char* const json = usat_factory_preset_named("paper-1")->json;
  if (usat_settings_read(json, strlen(json), &settings, NULL, NULL)) {
    return 1;
  }
  compare("paper-1", &settings);
  use_decoder(&settings, 7, 64);
  compare("order 7 to 64 irregular", &settings);

  printf("\n%5s %9s %9s %14s\n", "order", "speakers", "solve ms", "ns / (L M N)");
  static const uint32_t sizes[][2] = {{1, 64}, {3, 64}, {5, 64},  {7, 64},  {10, 64},
                                      {5, 8},  {5, 32}, {5, 128}, {5, 256}, {10, 256}};
  for (size_t i = 0; i < USAT_COUNT(sizes); ++i) {
    print_growth(sizes[i][0], sizes[i][1]);
  }

  printf("\n%8s %12s %16s %7s %17s\n", "speakers", "order 10 ms", "256 speakers ms", "ratio",
         "moving object ms");
  print_remapping(12);
  print_remapping(128);
  return 0;
}
