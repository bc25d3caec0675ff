// SPDX-License-Identifier: ISC

// Prints what headphones cost, as ratios measured in one run. docs/speed.md explains them.

#include "core/base/cpu.h"
#include "core/play/program.h"
#include "core/solve/solver.h"
#include "tests/support/simd_name.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N_CHANNELS = 64, N_FRAMES = 512, N_ROUNDS = 300, N_TIMED_BLOCKS = 9, RATE_HZ = 48000 };

typedef struct {
  const char* name;
  const char* input;
  const char* output;
  bool has_switch;
  bool rotates; ///< By a new angle in every block
  uint32_t call_frames;
} Work;

typedef struct {
  UsatSettings settings;
  UsatChain* chain;
  double best_us;
} Job;

/** The first is the measure of all. */
static const Work works[] = {
    {"ambix7 to binaural", "ambix7", "binaural", false, false, N_FRAMES},
    {"  in calls of 32 frames", "ambix7", "binaural", false, false, 32},
    {"  rotating", "ambix7", "binaural", false, true, N_FRAMES},
    {"ambix3 to binaural", "ambix3", "binaural", false, false, N_FRAMES},
    {"7.1.4 to binaural", "7.1.4", "binaural", false, false, N_FRAMES},
    {"  rotating", "7.1.4", "binaural", false, true, N_FRAMES},
    {"ambix7 to 22.2", "ambix7", "22.2", false, false, N_FRAMES},
    {"  with headphones", "ambix7", "22.2", true, false, N_FRAMES},
    {"  and head tracking", "ambix7", "22.2", true, true, N_FRAMES},
};

static float buffers[2][N_CHANNELS][N_FRAMES];

static double now_us(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec;
}

static bool choose(UsatSettings* settings, const char* input, const char* output) {
  usat_settings_init(settings);
  return !usat_settings_set(settings, "in_format", input, NULL) &&
         !usat_settings_set(settings, "out_format", output, NULL);
}

static bool start(Job* job, const Work* work) {
  UsatSolution solution = {0};
  UsatProgram* program = NULL;
  job->best_us = INFINITY;
  job->chain = usat_chain_new(N_CHANNELS, N_CHANNELS, RATE_HZ);
  bool is_ready = job->chain && choose(&job->settings, work->input, work->output);
  job->settings.values[USAT_HEADPHONES] = work->has_switch;
  job->settings.values[USAT_HEAD_TRACKING] = work->has_switch && work->rotates ? 1.0f : 0.0f;
  is_ready = is_ready && !usat_solve(&job->settings, &solution, NULL) &&
             !usat_program_design(&job->settings, &solution, NULL, RATE_HZ, &program, NULL);
  if (is_ready) {
    usat_chain_play(job->chain, program);
  }
  usat_solution_clear(&solution);
  return is_ready;
}

static void run_block(Job* job, const Work* work) {
  if (work->rotates) {
    job->settings.values[USAT_YAW] = fmodf(job->settings.values[USAT_YAW] + 1.3f, 170.0f);
    job->settings.values[USAT_PITCH] = job->settings.values[USAT_YAW] / 7;
  }
  const UsatLiveControls controls = usat_live_controls(job->settings.values);
  for (uint32_t frame = 0; frame < N_FRAMES; frame += work->call_frames) {
    const float* inputs[N_CHANNELS];
    float* outputs[N_CHANNELS];
    for (uint32_t i = 0; i < N_CHANNELS; ++i) {
      inputs[i] = buffers[0][i] + frame;
      outputs[i] = buffers[1][i] + frame;
    }
    usat_chain_run(job->chain, &controls, inputs, outputs, work->call_frames);
  }
}

static bool time_blocks(void) {
  static Job jobs[USAT_COUNT(works)];
  for (size_t i = 0; i < USAT_COUNT(works); ++i) {
    if (!start(&jobs[i], &works[i])) {
      return false;
    }
  }
  for (size_t turn = 0; turn < N_ROUNDS * USAT_COUNT(works); ++turn) {
    const size_t i = turn % USAT_COUNT(works);
    run_block(&jobs[i], &works[i]);
    // Several, since new filters are not made in every block.
    const double start_us = now_us();
    for (int block = 0; block < N_TIMED_BLOCKS; ++block) {
      run_block(&jobs[i], &works[i]);
    }
    jobs[i].best_us = fmin(jobs[i].best_us, (now_us() - start_us) / N_TIMED_BLOCKS);
  }
  printf("Kernel: %s\n\n%-26s %8s %7s\n", simd_name(usat_simd_level()), "512 frames", "us",
         "ratio");
  for (size_t i = 0; i < USAT_COUNT(works); ++i) {
    printf("%-26s %8.1f %7.2f\n", works[i].name, jobs[i].best_us,
           jobs[i].best_us / jobs[0].best_us);
    usat_chain_free(jobs[i].chain);
  }
  return true;
}

static double design_ms(const char* input) {
  double best_ms = INFINITY;
  for (int round = 0; round < 3; ++round) {
    UsatSettings settings;
    UsatSolution solution = {0};
    const double start_us = now_us();
    if (choose(&settings, input, "binaural") && !usat_solve(&settings, &solution, NULL)) {
      best_ms = fmin(best_ms, (now_us() - start_us) / 1000);
    }
    usat_solution_clear(&solution);
  }
  return best_ms;
}

int main(void) {
  for (uint32_t i = 0; i < N_CHANNELS * N_FRAMES; ++i) {
    buffers[0][i / N_FRAMES][i % N_FRAMES] = 0.1f * sinf(0.37f * (float)i);
  }
  if (!time_blocks()) {
    return EXIT_FAILURE;
  }
  static const char* const inputs[] = {"ambix3", "ambix1", "ambix7", "ambix10", "7.1.4", "object"};
  printf("\n%-26s %8s %7s\n", "Designing the filters", "ms", "ratio");
  double first_ms = 0.0;
  for (size_t i = 0; i < USAT_COUNT(inputs); ++i) {
    const double time_ms = design_ms(inputs[i]);
    first_ms = i ? first_ms : time_ms;
    printf("%-26s %8.1f %7.2f\n", inputs[i], time_ms, time_ms / first_ms);
  }
  return EXIT_SUCCESS;
}
