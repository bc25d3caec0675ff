// SPDX-License-Identifier: ISC

/*
 * The jobs take turns, round after round, and each keeps its best time. So other load on the
 * machine, and changes of its clock, reach them all alike.
 */

#include "tests/bench_audio/bench.h"

#include "core/dsp/kernels/kernels.h"
#include "core/platform/memory.h"
#include "core/solve/solver.h"

#include <cblas.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { N_ROUNDS = 1000, N_TRIES = 4 };
enum { KERNEL_FRAMES = 256, N_CHUNKS = KERNEL_FRAMES / USAT_CHUNK_FRAMES };

typedef enum {
  SGEMM_DENSE,
  KERNEL,
  SGEMM_DECODER,
  PLUGIN,
  USED_OUTPUTS,
  STEADY,
  CROSSFADE,
  SHORT_BLOCKS,
  SINGLE_FRAMES,
  ROUTING,
  DISTANCES,
  DRAG,
  BASS,
  DUAL_BAND,
  NEAR_FIELD,
  FILTERS,
  WHOLE_ROOM,
  YAW,
  ROTATION,
  N_JOBS,
} JobId;

typedef struct Job Job;

/** What the jobs work on. */
typedef struct {
  UsatChannel sources[N_CHUNKS][N_CHANNELS];
  UsatChannel targets[N_CHUNKS][N_CHANNELS];
  Audio* audio;
  UsatMatrix dense;
  UsatMix dense_mix;
  Instance* instance;
  struct {
    UsatSettings settings;
    UsatSolution solution;
    UsatChain* chain;
    UsatOrientation orientation;
  } players[N_JOBS];
} Bench;

struct Job {
  const char* name;
  void (*run)(Bench* bench, JobId id);
  JobId beside;
  uint32_t call_frames;    ///< Of a chain; 0 for a whole block
  const char* switches[4]; ///< Parameters to turn on
  const char* out_format;  ///< NULL for 22.2
  uint32_t n_outputs;      ///< That a chain has; 0 for all
  UsatOrientation step;    ///< Each call rotates the scene this much further
  bool has_distances;
  bool changes; ///< Each round brings a new program
};

static void run_dense_sgemm(Bench* bench, JobId id);
static void run_kernel(Bench* bench, JobId id);
static void run_decoder_sgemm(Bench* bench, JobId id);
static void run_plugin(Bench* bench, JobId id);
static void run_chain(Bench* bench, JobId id);

// clang-format off
static const Job jobs[N_JOBS] = {
  [SGEMM_DENSE] = {"sgemm, 64 x 64, 256 frames", run_dense_sgemm, .beside = SGEMM_DENSE},
  [KERNEL] = {"the bare kernel", run_kernel, .beside = SGEMM_DENSE},
  [SGEMM_DECODER] = {"sgemm, ambix7 to 22.2, 512 frames", run_decoder_sgemm, .beside = SGEMM_DECODER},
  [PLUGIN] = {"all of the plugin's run()", run_plugin, .beside = SGEMM_DECODER},
  [USED_OUTPUTS] = {"the chain, with no spare outputs", run_chain, SGEMM_DECODER, .n_outputs = 24},
  [STEADY] = {"the chain, in a steady block", run_chain, .beside = STEADY},
  [CROSSFADE] = {"during a crossfade", run_chain, STEADY, .changes = true},
  [SHORT_BLOCKS] = {"in calls of 32 frames", run_chain, STEADY, .call_frames = 32},
  [SINGLE_FRAMES] = {"in calls of 1 frame", run_chain, STEADY, .call_frames = 1},
  [ROUTING] = {"routing 64 channels instead", run_chain, STEADY, .out_format = "ambix7"},
  [DISTANCES] = {"with distances", run_chain, STEADY, .has_distances = true},
  [DRAG] = {"while all delays glide", run_chain, STEADY, .has_distances = true, .changes = true},
  [BASS] = {"with bass management", run_chain, STEADY, .switches = {"bass_management"}},
  [DUAL_BAND] = {"with dual band", run_chain, STEADY, .switches = {"dual_band"}},
  [NEAR_FIELD] = {"with near-field compensation", run_chain, STEADY, .switches = {"near_field"}},
  [FILTERS] = {"with those three", run_chain, STEADY,
               .switches = {"bass_management", "dual_band", "near_field"}},
  [WHOLE_ROOM] = {"with those three and distances", run_chain, STEADY, .has_distances = true,
                  .switches = {"bass_management", "dual_band", "near_field"}},
  [YAW] = {"while yaw moves without pause", run_chain, STEADY, .step = {.yaw_deg = 0.7f}},
  [ROTATION] = {"while all three angles do", run_chain, STEADY, .step = {0.7f, 0.3f, .roll_deg = 0.2f}},
};
// clang-format on

static void sgemm(const UsatMatrix* matrix, Audio* audio, int n_frames) {
  const int n_columns = (int)matrix->n_columns;
  cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)matrix->n_rows, n_frames, n_columns,
              1.0f, matrix->values, n_columns, audio->input[0], n_frames, 0.0f, audio->output[0],
              n_frames);
}

static void run_dense_sgemm(Bench* bench, JobId id) {
  (void)id;
  sgemm(&bench->dense, bench->audio, KERNEL_FRAMES);
}

static void run_kernel(Bench* bench, JobId id) {
  (void)id;
  const UsatKernels* const kernels = usat_kernels(usat_simd_level());
  for (unsigned i = 0; i < N_CHUNKS; ++i) {
    kernels->mix(&bench->dense_mix, bench->sources[i], bench->targets[i], USAT_CHUNK_FRAMES);
  }
}

static void run_decoder_sgemm(Bench* bench, JobId id) {
  (void)id;
  sgemm(&bench->players[STEADY].solution.optimised, bench->audio, BLOCK_FRAMES);
}

static void run_plugin(Bench* bench, JobId id) {
  (void)id;
  instance_run(bench->instance, BLOCK_FRAMES);
}

static void run_chain(Bench* bench, JobId id) {
  UsatOrientation* const orientation = &bench->players[id].orientation;
  orientation->yaw_deg += jobs[id].step.yaw_deg;
  orientation->pitch_deg += jobs[id].step.pitch_deg;
  orientation->roll_deg += jobs[id].step.roll_deg;
  const UsatLiveControls controls = {.orientation = *orientation, .is_enabled = true};
  const uint32_t n_frames = jobs[id].call_frames ? jobs[id].call_frames : BLOCK_FRAMES;
  const float* inputs[N_CHANNELS];
  float* outputs[N_CHANNELS];
  for (unsigned i = 0; i < N_CHANNELS; ++i) {
    inputs[i] = bench->audio->input[i];
    outputs[i] = bench->audio->output[i];
  }
  for (uint32_t start = 0; start < BLOCK_FRAMES; start += n_frames) {
    usat_chain_run(bench->players[id].chain, &controls, inputs, outputs, n_frames);
  }
}

/** Start a crossfade, in which the farthest speaker moves and so every other delay changes. */
static void play_next(Bench* bench, JobId id, unsigned round) {
  UsatChain* const chain = bench->players[id].chain;
  UsatSettings* const settings = &bench->players[id].settings;
  while (usat_chain_fade_frames_left(chain)) {
    run_chain(bench, id);
  }
  usat_program_free(usat_chain_take_retired(chain));
  settings->custom[USAT_OUTPUT].layout.speakers[0].distance_m = round % 2 ? 6.2f : 6.0f;
  UsatProgram* program = NULL;
  UsatError error;
  require(
      !usat_program_design(settings, &bench->players[id].solution, NULL, RATE_HZ, &program, &error),
      error.message);
  usat_chain_play(chain, program);
}

static void set_distances(UsatSettings* settings) {
  UsatFormat format;
  UsatError error;
  require(!usat_settings_format(settings, USAT_OUTPUT, &format, &error), error.message);
  for (uint32_t i = 0; i < format.layout.n_speakers; ++i) {
    format.layout.speakers[i].distance_m = 2.0f + 0.15f * (float)i;
  }
  usat_settings_set_layout(settings, USAT_OUTPUT, &format.layout);
  set(settings, "out_format", "custom");
}

static void prepare_player(Bench* bench, JobId id) {
  const Job* const job = &jobs[id];
  UsatSettings* const settings = &bench->players[id].settings;
  usat_settings_init(settings);
  set(settings, "in_format", "ambix7");
  set(settings, "out_format", job->out_format ? job->out_format : "22.2");
  for (const char* const* symbol = job->switches; *symbol; ++symbol) {
    set(settings, *symbol, "on");
  }
  if (job->has_distances) {
    set_distances(settings);
  }
  UsatError error;
  require(!usat_solve(settings, &bench->players[id].solution, &error), error.message);
  bench->players[id].chain =
      usat_chain_new(N_CHANNELS, job->n_outputs ? job->n_outputs : N_CHANNELS, RATE_HZ);
  require(bench->players[id].chain, "out of memory");
  play_next(bench, id, 1);
  run_chain(bench, id); // Or the first change would have nothing to fade from
}

static Bench* bench_new(void) {
  Bench* const bench = usat_aligned_new(sizeof *bench);
  require(bench, "out of memory");
  bench->audio = audio_new();
  bench->instance = instance_new(bench->audio, "ambix7", "22.2");
  bench->dense = (UsatMatrix){N_CHANNELS, N_CHANNELS, bench->audio->input[N_CHANNELS / 2]};
  UsatError error;
  require(!usat_mix_init(&bench->dense_mix, &bench->dense, &(UsatMatrix){0}, &error),
          error.message);
  for (unsigned i = 0; i < N_CHUNKS * N_CHANNELS; ++i) {
    UsatChannel* const channel = &bench->sources[i / N_CHANNELS][i % N_CHANNELS];
    memcpy(channel->samples, bench->audio->input[i % N_CHANNELS], sizeof channel->samples);
  }
  for (JobId id = USED_OUTPUTS; id < N_JOBS; ++id) {
    prepare_player(bench, id);
  }
  return bench;
}

static void bench_free(Bench* bench) {
  for (JobId id = USED_OUTPUTS; id < N_JOBS; ++id) {
    usat_chain_free(bench->players[id].chain);
    usat_solution_clear(&bench->players[id].solution);
    usat_settings_clear(&bench->players[id].settings);
  }
  usat_mix_clear(&bench->dense_mix);
  instance_free(bench->instance);
  usat_aligned_free(bench->audio);
  usat_aligned_free(bench);
}

/** The best of a few blocks, after one that fills the cache. Only two fit in one crossfade. */
static double time_job(Bench* bench, JobId id, unsigned round) {
  if (jobs[id].changes) {
    play_next(bench, id, round);
  }
  jobs[id].run(bench, id);
  double best_us = INFINITY;
  for (unsigned i = 0; i < (jobs[id].changes || jobs[id].call_frames == 1 ? 1 : N_TRIES); ++i) {
    const double start_us = now_us(CLOCK_MONOTONIC);
    jobs[id].run(bench, id);
    best_us = fmin(best_us, now_us(CLOCK_MONOTONIC) - start_us);
  }
  return best_us;
}

void report_throughput(void) {
  Bench* const bench = bench_new();
  double best_us[N_JOBS];
  for (unsigned round = 0; round < N_ROUNDS; ++round) {
    for (JobId id = 0; id < N_JOBS; ++id) {
      best_us[id] = fmin(round ? best_us[id] : INFINITY, time_job(bench, id, round));
    }
  }
  for (JobId id = 0; id < N_JOBS; ++id) {
    if (jobs[id].beside == id) {
      printf("\n%-42s %8.1f us\n", jobs[id].name, best_us[id]);
    } else {
      printf("  %-40s %8.1f us %6.2f times\n", jobs[id].name, best_us[id],
             best_us[id] / best_us[jobs[id].beside]);
    }
  }
  bench_free(bench);
}
