// SPDX-License-Identifier: ISC

#include "tests/bench_audio/bench.h"

#include "core/dsp/noise.h"
#include "core/platform/memory.h"

#include <stdio.h>
#include <stdlib.h>

void require(bool holds, const char* message) {
  if (!holds) {
    fprintf(stderr, "bench_audio: %s\n", message);
    fflush(stdout);
    _Exit(EXIT_FAILURE);
  }
}

double now_us(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return 1e6 * (double)time.tv_sec + 1e-3 * (double)time.tv_nsec;
}

Audio* audio_new(void) {
  Audio* const audio = usat_aligned_new(sizeof *audio);
  require(audio, "out of memory");
  UsatNoise noise;
  usat_noise_init(&noise, RATE_HZ);
  for (uint32_t i = 0; i < N_CHANNELS; ++i) {
    usat_noise_run(&noise, audio->input[i], BLOCK_FRAMES);
  }
  return audio;
}

void set(UsatSettings* settings, const char* symbol, const char* text) {
  UsatError error;
  require(!usat_settings_set(settings, symbol, text, &error), error.message);
}
