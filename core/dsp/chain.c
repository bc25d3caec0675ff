// SPDX-License-Identifier: ISC

#include "core/dsp/chain.h"

#include "core/base/handover.h"
#include "core/dsp/float_mode.h"
#include "core/dsp/output.h"
#include "core/dsp/stages.h"
#include "core/platform/memory.h"

#include <math.h>
#include <string.h>

enum { N_BUSES = 4 };

struct UsatChain {
  uint32_t n_inputs;
  uint32_t n_outputs;
  double sample_rate_hz;
  bool has_run; ///< Since it was made or reset

  UsatStages stages;
  UsatProgram silence; ///< Plays until the first program comes
  UsatProgram* retired;
  uint32_t n_fade_frames_left; ///< More than a fade's while delay lines and convolvers fill
  UsatOutput output;

  bool is_metered;
  float input_peaks[USAT_MAX_CHANNELS];
  float output_peaks[USAT_MAX_CHANNELS];

  UsatChannel* dry_bus;
  UsatChannel channels[];
};

UsatChain* usat_chain_new(uint32_t n_inputs, uint32_t n_outputs, double sample_rate_hz) {
  const size_t n_vectors = (usat_larger(n_inputs, n_outputs) + USAT_MAX_LANES - 1) / USAT_MAX_LANES;
  const size_t width = n_vectors * USAT_MAX_LANES;
  UsatChain* const chain = usat_aligned_new(sizeof *chain + N_BUSES * width * sizeof(UsatChannel));
  if (!chain) {
    return NULL;
  }
  chain->stages.kernels = usat_kernels(usat_simd_level());
  chain->n_inputs = n_inputs;
  chain->n_outputs = n_outputs;
  chain->sample_rate_hz = sample_rate_hz;
  chain->stages.from = chain->stages.to = &chain->silence;
  chain->stages.n_fade_frames = (uint32_t)fmax(1.0, round(USAT_CROSSFADE_S * sample_rate_hz));
  chain->stages.input_bus = chain->channels;
  chain->stages.matrix_bus = chain->stages.input_bus + width;
  chain->stages.fading_bus = chain->stages.matrix_bus + width;
  chain->dry_bus = chain->stages.fading_bus + width;
  usat_rotation_init(&chain->stages.rotation, chain->stages.n_fade_frames);
  usat_near_field_init(&chain->stages.near_field);
  usat_output_init(&chain->output, chain->stages.n_fade_frames);
  usat_chain_reset(chain);
  return chain;
}

static void end_fade(UsatChain* chain) {
  if (usat_stages_are_fading(&chain->stages) && chain->stages.from != &chain->silence) {
    chain->retired = chain->stages.from;
  }
  chain->stages.from = chain->stages.to;
  chain->n_fade_frames_left = 0;
}

void usat_chain_free(UsatChain* chain) {
  if (!chain) {
    return;
  }
  end_fade(chain);
  usat_program_free(chain->retired);
  if (chain->stages.to != &chain->silence) {
    usat_program_free(chain->stages.to);
  }
  usat_aligned_free(chain);
}

uint32_t usat_chain_fade_frames_left(const UsatChain* chain) {
  return chain->n_fade_frames_left;
}

UsatProgram* usat_chain_take_retired(UsatChain* chain) {
  UsatProgram* const retired = chain->retired;
  chain->retired = NULL;
  return retired;
}

void usat_chain_reset(UsatChain* chain) {
  end_fade(chain);
  chain->has_run = false;
  usat_noise_init(&chain->stages.noise, chain->sample_rate_hz);
  for (unsigned i = 0; i < USAT_N_FILTERS; ++i) {
    usat_filter_clear(&chain->stages.filters[i], 0);
  }
  usat_program_reset(chain->stages.to);
}

void usat_chain_play(UsatChain* chain, UsatProgram* program) {
  UsatProgram* const from = chain->stages.from;
  chain->stages.to = program;
  if (!chain->has_run) {
    usat_chain_reset(chain);
    return;
  }
  // Filters that were idle hold what they last heard, however long ago.
  for (unsigned i = 0; i < USAT_N_FILTERS; ++i) {
    const uint32_t n_channels = i == USAT_FILTER_BASS ? from->n_outputs : from->n_inputs;
    usat_filter_clear(&chain->stages.filters[i], from->cutoffs[i] > 0.0f ? n_channels : 0);
  }
  uint32_t n_wait_frames = usat_program_tail_frames(program);
  for (uint32_t i = 0; i < usat_smaller(from->n_outputs, program->n_outputs); ++i) {
    const uint32_t n_missing = usat_delay_hand_over(&from->delays[i], &program->delays[i]);
    n_wait_frames = usat_larger(n_wait_frames, n_missing);
  }
  chain->n_fade_frames_left = n_wait_frames + chain->stages.n_fade_frames;
}

bool usat_chain_take_program(UsatChain* chain, UsatHandover* programs) {
  UsatProgram* const retired = usat_chain_take_retired(chain);
  if (retired) {
    usat_handover_return(programs, retired);
  }
  UsatProgram* const next = chain->n_fade_frames_left ? NULL : usat_handover_take(programs);
  if (next) {
    usat_chain_play(chain, next);
  }
  return retired != NULL;
}

/** An S-curve, whose slope starts and ends at zero. */
static void find_fade_weights(UsatChain* chain, uint32_t n_frames) {
  const int32_t n_done = (int32_t)chain->stages.n_fade_frames - (int32_t)chain->n_fade_frames_left;
  const float n_fade_frames = (float)chain->stages.n_fade_frames;
  for (int32_t i = 0; i < (int32_t)n_frames; ++i) {
    const float x = (float)(n_done + i < 0 ? 0 : n_done + i + 1) / n_fade_frames;
    chain->stages.weights[i] = x * x * (3.0f - 2.0f * x);
  }
}

/** The dry signal of the first `n_outputs` outputs, some of which may have no input. */
static void read_dry(const UsatChain* chain, const float* const* inputs, uint32_t n_outputs,
                     uint32_t start, uint32_t n_frames) {
  const uint32_t n_inputs = usat_smaller(chain->n_inputs, n_outputs);
  chain->stages.kernels->copy_in(chain->dry_bus, inputs, n_inputs, start, n_frames);
  usat_silence_channels(chain->dry_bus, n_inputs, n_outputs, n_frames);
}

static void raise_peak(float* peak, const float* samples, uint32_t n_frames) {
  // The bits of finite sizes sort as the sizes do, and integers let the loop be vectorised.
  int32_t largest = 0;
  memcpy(&largest, peak, sizeof largest);
  for (uint32_t i = 0; i < n_frames; ++i) {
    int32_t bits = 0;
    memcpy(&bits, &samples[i], sizeof bits);
    bits &= INT32_MAX;
    largest = bits > largest ? bits : largest;
  }
  memcpy(peak, &largest, sizeof largest);
}

static void read_inputs(UsatChain* chain, const float* const* inputs, uint32_t start,
                        uint32_t n_frames) {
  UsatStages* const stages = &chain->stages;
  const uint32_t n_inputs = chain->is_metered ? chain->n_inputs : usat_stages_n_inputs(stages);
  stages->kernels->copy_in(stages->input_bus, inputs, n_inputs, start, n_frames);
  for (uint32_t i = 0; chain->is_metered && i < n_inputs; ++i) {
    raise_peak(&chain->input_peaks[i], stages->input_bus[i].samples, n_frames);
  }
}

static void write_outputs(UsatChain* chain, UsatChannel* wet, float* const* outputs,
                          uint32_t n_outputs, uint32_t start, uint32_t n_frames) {
  const UsatKernels* const kernels = chain->stages.kernels;
  float gains[USAT_MAX_CHANNELS];
  usat_stages_apply_gains(&chain->stages, wet, gains, n_outputs, n_frames);
  const UsatChannel* const bus =
      usat_output_apply(&chain->output, wet, chain->dry_bus, gains, n_outputs, n_frames);
  kernels->copy_out(outputs, bus, gains, n_outputs, start, n_frames);
  for (uint32_t i = 0; chain->is_metered && i < n_outputs; ++i) {
    float samples[USAT_CHUNK_FRAMES]; // The caller's buffer may be NULL, or another output's too
    kernels->copy_out(&(float*){samples}, &bus[i], &gains[i], 1, 0, n_frames);
    raise_peak(&chain->output_peaks[i], samples, n_frames);
  }
}

/** Process the next chunk of the first `n_outputs` outputs, and return its length. */
static uint32_t run_chunk(UsatChain* chain, const float* const* inputs, float* const* outputs,
                          uint32_t n_outputs, uint32_t start, uint32_t n_frames_left) {
  UsatStages* const stages = &chain->stages;
  const bool is_fading = usat_stages_are_fading(stages);
  uint32_t n_frames = usat_smaller(n_frames_left, USAT_CHUNK_FRAMES);
  if (is_fading) {
    n_frames = usat_smaller(n_frames, chain->n_fade_frames_left);
  }
  const bool needs_dry = usat_output_needs_dry(&chain->output);
  n_frames = usat_output_advance(&chain->output,
                                 usat_ramp_frames_to_end(&stages->rotation.ramp, n_frames));
  usat_rotation_advance(&stages->rotation, n_frames);
  if (is_fading) {
    find_fade_weights(chain, n_frames);
  }

  // Every input is read before any output is written, since they may share buffers.
  if (needs_dry) {
    read_dry(chain, inputs, n_outputs, start, n_frames);
  }
  read_inputs(chain, inputs, start, n_frames);
  UsatChannel* const bus = usat_stages_run(stages, n_frames);
  usat_silence_channels(bus, usat_stages_n_outputs(stages), n_outputs, n_frames);
  write_outputs(chain, bus, outputs, n_outputs, start, n_frames);

  if (is_fading) {
    chain->n_fade_frames_left -= n_frames;
    if (!chain->n_fade_frames_left) {
      end_fade(chain);
    }
  }
  return n_frames;
}

static void set_program_targets(UsatProgram* program, const UsatRotation* rotation,
                                bool is_rotation_new, const float* virtual_room_rotation,
                                const UsatLiveControls* controls) {
  float azimuth_deg = controls->azimuth_deg;
  float elevation_deg = controls->elevation_deg;
  usat_convolver_set_target(program->binaural, rotation->matrix, azimuth_deg, elevation_deg);
  usat_convolver_set_target(program->headphones, virtual_room_rotation, 0.0f, 0.0f);
  usat_bed_panner_set_target(&program->bed_panner, rotation, is_rotation_new);
  if (program->panner.grid_gains.values) {
    const uint32_t n_frames = rotation->ramp.n_frames;
    usat_rotation_apply(rotation, &azimuth_deg, &elevation_deg);
    usat_object_panner_set_target(&program->panner, azimuth_deg, elevation_deg, n_frames);
    usat_object_panner_set_target(&program->low_panner, azimuth_deg, elevation_deg, n_frames);
  }
}

static void follow_controls(UsatChain* chain, const UsatLiveControls* controls) {
  UsatStages* const stages = &chain->stages;
  const bool is_instant = !chain->has_run;
  chain->is_metered = controls->is_metered;
  usat_output_set_target(&chain->output, controls->gain_db, controls->is_muted,
                         controls->is_enabled, is_instant);

  // Panning among virtual speakers could not hold a scene still, so they move against the head.
  UsatOrientation scene = controls->orientation;
  float virtual_room[] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  if (scene.is_head_tracked && usat_convolver_can_move(stages->to->headphones)) {
    const UsatOrientation head = {scene.yaw_deg, scene.pitch_deg, scene.roll_deg,
                                  .is_head_tracked = true};
    usat_orientation_matrix(&head, virtual_room);
    scene.yaw_deg = scene.pitch_deg = scene.roll_deg = 0.0f;
  }
  const bool is_new = usat_rotation_set_target(&stages->rotation, &scene, is_instant);
  set_program_targets(stages->to, &stages->rotation, is_new, virtual_room, controls);
  if (usat_stages_are_fading(stages)) {
    set_program_targets(stages->from, &stages->rotation, is_new, virtual_room, controls);
  }
}

void usat_chain_run(UsatChain* chain, const UsatLiveControls* controls, const float* const* inputs,
                    float* const* outputs, uint32_t n_frames) {
  if (!n_frames) {
    return;
  }
  const UsatFloatMode host_mode = usat_float_mode();
  usat_set_float_mode(host_mode | USAT_FLUSH_DENORMALS);
  follow_controls(chain, controls);
  chain->has_run = true;

  const uint32_t n_sounding = usat_output_needs_dry(&chain->output)
                                  ? chain->n_outputs
                                  : usat_stages_n_outputs(&chain->stages);
  for (uint32_t start = 0; start < n_frames;) {
    start += run_chunk(chain, inputs, outputs, n_sounding, start, n_frames - start);
  }
  chain->stages.kernels->clear_out(outputs + n_sounding, chain->n_outputs - n_sounding, n_frames);
  usat_set_float_mode(host_mode);
}

void usat_chain_take_peaks(UsatChain* chain, float* input_peaks, float* output_peaks) {
  memcpy(input_peaks, chain->input_peaks, chain->n_inputs * sizeof(float));
  memcpy(output_peaks, chain->output_peaks, chain->n_outputs * sizeof(float));
  memset(chain->input_peaks, 0, chain->n_inputs * sizeof(float));
  memset(chain->output_peaks, 0, chain->n_outputs * sizeof(float));
}
