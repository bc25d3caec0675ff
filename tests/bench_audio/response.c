// SPDX-License-Identifier: ISC

/* The plugin as a live host sees it: blocks come at the pace of the sample rate. */

#include "tests/bench_audio/bench.h"

#include "core/platform/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LIVE_FRAMES = 64, N_CHANGES = 11, N_BLOCKS = 3000, N_INSTANCES = 8 };

#define LIVE_BLOCK_US (1e6 * LIVE_FRAMES / RATE_HZ)

typedef struct {
  const char* formats[2];
  const char* symbol;
  const char* values[2]; ///< It starts at the second
} Change;

static void sleep_until(double time_us) {
  const long long time_ns = (long long)(1e3 * time_us);
  const struct timespec time = {time_ns / 1000000000, time_ns % 1000000000};
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

static int compare_times(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

/** Every block has the same input, so any difference in its output is the change. */
static double time_to_hear_us(Instance* instance, const char* symbol, const char* value) {
  const float* const heard = instance->audio->output[0];
  float before[LIVE_FRAMES];
  memcpy(before, heard, sizeof before);
  set(&instance->controls, symbol, value);
  const double start_us = now_us(CLOCK_MONOTONIC);
  for (unsigned block = 1;; ++block) {
    require(block < 10 * N_BLOCKS, "a change was never heard");
    instance_run(instance, LIVE_FRAMES);
    for (unsigned i = 0; i < LIVE_FRAMES; ++i) {
      if (heard[i] != before[i]) {
        return now_us(CLOCK_MONOTONIC) - start_us + 1e6 * i / RATE_HZ;
      }
    }
    sleep_until(start_us + block * LIVE_BLOCK_US);
  }
}

static void report_change(Audio* audio, const Change* change) {
  Instance* const instance = instance_new(audio, change->formats[0], change->formats[1]);
  set(&instance->controls, change->symbol, change->values[1]);
  double times_us[N_CHANGES];
  for (unsigned i = 0; i < N_CHANGES; ++i) {
    instance_settle(instance);
    times_us[i] = time_to_hear_us(instance, change->symbol, change->values[i % 2]);
  }
  qsort(times_us, N_CHANGES, sizeof(double), compare_times);
  printf("  %-6s to %-5s %-24s %8.1f ms\n", change->formats[0], change->formats[1], change->symbol,
         1e-3 * times_us[N_CHANGES / 2]);
  instance_free(instance);
}

/** On the thread's own clock, since this thread has none of the priority that a host's would. */
static void report_blocks(Audio* audio, bool is_busy) {
  Instance* const instance = instance_new(audio, "ambix7", "22.2");
  double times_us[N_BLOCKS];
  const double start_us = now_us(CLOCK_MONOTONIC);
  for (unsigned block = 0; block < N_BLOCKS; ++block) {
    instance->controls.values[USAT_ENERGY] += is_busy ? 0.001f : 0.0f;
    sleep_until(start_us + block * LIVE_BLOCK_US);
    const double block_start_us = now_us(CLOCK_THREAD_CPUTIME_ID);
    instance_run(instance, LIVE_FRAMES);
    times_us[block] = now_us(CLOCK_THREAD_CPUTIME_ID) - block_start_us;
  }
  qsort(times_us, N_BLOCKS, sizeof(double), compare_times);
  printf("  %-40s %8.1f us %8.1f us %8.1f us\n",
         is_busy ? "a coefficient moves in every block" : "the solver is idle",
         times_us[N_BLOCKS / 2], times_us[N_BLOCKS * 99 / 100], times_us[N_BLOCKS - 1]);
  instance_free(instance);
}

static double resident_mb(void) {
  char line[128] = "";
  FILE* const file = fopen("/proc/self/statm", "r");
  require(file && fgets(line, sizeof line, file), "cannot read /proc/self/statm");
  fclose(file);
  const double n_pages = (double)strtol(line + strcspn(line, " "), NULL, 10);
  return 1e-6 * n_pages * (double)sysconf(_SC_PAGESIZE);
}

static void report_memory(Audio* audio) {
  Instance* instances[N_INSTANCES];
  const double before_mb = resident_mb();
  for (unsigned i = 0; i < N_INSTANCES; ++i) {
    instances[i] = instance_new(audio, "ambix7", "22.2");
  }
  printf("\n%-42s %8.1f MB\n", "resident memory of an instance",
         (resident_mb() - before_mb) / N_INSTANCES);
  for (unsigned i = 0; i < N_INSTANCES; ++i) {
    instance_free(instances[i]);
  }
}

void report_response(void) {
  static const Change changes[] = {
      {{"ambix5", "7.1.4"}, "gain", {"-6", "0"}},
      {{"ambix5", "7.1.4"}, "method", {"reference", "usat"}},
      {{"ambix5", "7.1.4"}, "energy", {"8", "5"}},
      {{"ambix5", "7.1.4"}, "out_format", {"9.1.6", "7.1.4"}},
      {{"ambix7", "22.2"}, "energy", {"8", "5"}},
      {{"ambix7", "22.2"}, "in_format", {"ambix6", "ambix7"}},
  };
  Audio* const audio = audio_new();
  // Memory comes first, while the heap has nothing freed to use again.
  report_memory(audio);
  printf("\nfrom a control to the first changed sample, in blocks of %d frames (median)\n",
         LIVE_FRAMES);
  for (size_t i = 0; i < USAT_COUNT(changes); ++i) {
    report_change(audio, &changes[i]);
  }
  printf("\n%-42s %11s %11s %11s\n", "a live block of 64 frames, ambix7 to 22.2", "median", "99 %",
         "worst");
  report_blocks(audio, false);
  report_blocks(audio, true);
  usat_aligned_free(audio);
}
