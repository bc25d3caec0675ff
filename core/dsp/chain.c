// SPDX-License-Identifier: ISC

/*
 * Each chunk goes through these stages, on the chain's own buses:
 *
 *   inputs -> near field -> crossover -> matrix -> crossover -> bass matrix -> delays -> gains
 *                    test signal joins before or after ^
 *
 * A change of program does not run two such paths side by side, for the second would have no past.
 * Each stage keeps its state, and moves from the old program to the new along one shared curve.
 */

#include "core/dsp/chain.h"

#include "core/dsp/float_mode.h"
#include "core/dsp/noise.h"
#include "core/dsp/output.h"
#include "core/dsp/program.h"
#include "core/dsp/resident.h"

#include <math.h>
#include <string.h>

enum { N_BUSES = 4 };

struct UsatChain {
  const UsatKernels* kernels;
  uint32_t n_inputs;
  uint32_t n_outputs;
  double sample_rate_hz;
  bool has_run; ///< Since it was made or reset

  UsatProgram silence; ///< Plays until the first program comes
  UsatProgram* from;   ///< The program that is fading out, or else the same as `to`
  UsatProgram* to;
  UsatProgram* retired;
  uint32_t n_fade_frames;
  uint32_t n_fade_frames_left;      ///< More than n_fade_frames while delay lines fill
  float weights[USAT_CHUNK_FRAMES]; ///< Of `to`, in this chunk of a crossfade

  UsatCascade near_field;
  UsatFilterState filters[USAT_N_FILTERS];
  UsatSweep sweep;
  UsatNoise noise;
  float noise_samples[USAT_CHUNK_FRAMES];
  UsatOutput output;

  UsatChannel* input_bus; ///< Free again after the matrix, so the bass matrix writes to it
  UsatChannel* matrix_bus;
  UsatChannel* fading_bus; ///< What `from` makes of a stage's input
  UsatChannel* dry_bus;
  UsatChannel channels[];
};

static bool is_fading(const UsatChain* chain) {
  return chain->from != chain->to;
}

static uint32_t n_live_inputs(const UsatChain* chain) {
  return usat_larger(chain->from->n_inputs, chain->to->n_inputs);
}

static uint32_t n_live_outputs(const UsatChain* chain) {
  return usat_larger(chain->from->n_outputs, chain->to->n_outputs);
}

UsatChain* usat_chain_new(uint32_t n_inputs, uint32_t n_outputs, double sample_rate_hz) {
  const size_t n_vectors = (usat_larger(n_inputs, n_outputs) + USAT_MAX_LANES - 1) / USAT_MAX_LANES;
  const size_t width = n_vectors * USAT_MAX_LANES;
  UsatChain* const chain = usat_resident_new(sizeof *chain + N_BUSES * width * sizeof(UsatChannel));
  if (!chain) {
    return NULL;
  }
  chain->kernels = usat_kernels(usat_simd_level());
  chain->n_inputs = n_inputs;
  chain->n_outputs = n_outputs;
  chain->sample_rate_hz = sample_rate_hz;
  chain->from = chain->to = &chain->silence;
  chain->n_fade_frames = (uint32_t)fmax(1.0, round(USAT_CROSSFADE_S * sample_rate_hz));
  chain->input_bus = chain->channels;
  chain->matrix_bus = chain->input_bus + width;
  chain->fading_bus = chain->matrix_bus + width;
  chain->dry_bus = chain->fading_bus + width;
  usat_near_field_init(&chain->near_field);
  usat_output_init(&chain->output, chain->kernels, chain->n_fade_frames);
  usat_chain_reset(chain);
  return chain;
}

static void end_fade(UsatChain* chain) {
  if (is_fading(chain) && chain->from != &chain->silence) {
    chain->retired = chain->from;
  }
  chain->from = chain->to;
  chain->n_fade_frames_left = 0;
}

void usat_chain_free(UsatChain* chain) {
  if (!chain) {
    return;
  }
  end_fade(chain);
  usat_program_free(chain->retired);
  if (chain->to != &chain->silence) {
    usat_program_free(chain->to);
  }
  free(chain);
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
  usat_noise_init(&chain->noise, chain->sample_rate_hz);
  for (unsigned i = 0; i < USAT_N_FILTERS; ++i) {
    usat_filter_clear(&chain->filters[i], 0);
  }
  for (uint32_t i = 0; i < chain->to->n_outputs; ++i) {
    usat_delay_reset(&chain->to->delays[i]);
  }
  chain->to->panner.is_aimed = false;
  chain->to->low_panner.is_aimed = false;
}

void usat_chain_play(UsatChain* chain, UsatProgram* program) {
  UsatProgram* const from = chain->from;
  chain->to = program;
  if (!chain->has_run) {
    usat_chain_reset(chain);
    return;
  }
  // Filters that were idle hold what they last heard, however long ago.
  for (unsigned i = 0; i < USAT_N_FILTERS; ++i) {
    const uint32_t n_channels = i == USAT_FILTER_BASS ? from->n_outputs : from->n_inputs;
    usat_filter_clear(&chain->filters[i], from->cutoffs[i] > 0.0f ? n_channels : 0);
  }
  uint32_t n_wait_frames = 0;
  for (uint32_t i = 0; i < usat_smaller(from->n_outputs, program->n_outputs); ++i) {
    const uint32_t n_missing = usat_delay_hand_over(&from->delays[i], &program->delays[i]);
    n_wait_frames = usat_larger(n_wait_frames, n_missing);
  }
  chain->n_fade_frames_left = n_wait_frames + chain->n_fade_frames;
}

/** An S-curve, whose slope starts and ends at zero. */
static void weigh_fade(UsatChain* chain, uint32_t n_frames) {
  const int32_t n_done = (int32_t)chain->n_fade_frames - (int32_t)chain->n_fade_frames_left;
  const float n_fade_frames = (float)chain->n_fade_frames;
  for (int32_t i = 0; i < (int32_t)n_frames; ++i) {
    const float x = (float)(n_done + i < 0 ? 0 : n_done + i + 1) / n_fade_frames;
    chain->weights[i] = x * x * (3.0f - 2.0f * x);
  }
}

static void silence_channels(UsatChannel* bus, uint32_t first, uint32_t end, uint32_t n_frames) {
  for (uint32_t i = first; i < end; ++i) {
    memset(bus[i].samples, 0, n_frames * sizeof(float));
  }
}

/** The dry signal of the first `n_outputs` outputs, some of which may have no input. */
static void read_dry(const UsatChain* chain, const float* const* inputs, uint32_t n_outputs,
                     uint32_t start, uint32_t n_frames) {
  const uint32_t n_inputs = usat_smaller(chain->n_inputs, n_outputs);
  chain->kernels->copy_in(chain->dry_bus, inputs, n_inputs, start, n_frames);
  silence_channels(chain->dry_bus, n_inputs, n_outputs, n_frames);
}

/** Returns whether the filter is on. */
static bool run_filter(UsatChain* chain, UsatFilter filter, UsatChannel* bus, uint32_t n_channels,
                       uint32_t n_frames) {
  if (!usat_sweep_set(&chain->sweep, chain->from->cutoffs[filter], chain->to->cutoffs[filter],
                      chain->weights, n_frames)) {
    return false;
  }
  UsatFilterState* const state = &chain->filters[filter];
  if (filter == USAT_FILTER_NEAR_FIELD) {
    chain->kernels->high_pass(state, &chain->near_field, &chain->sweep, bus, n_channels, n_frames);
  } else {
    chain->kernels->split(state, &chain->sweep, bus, n_channels, n_frames);
  }
  return true;
}

static void apply_matrix(const UsatChain* chain, UsatProgram* program, UsatChannel* targets,
                         uint32_t n_frames) {
  const UsatChannel* const sources = chain->input_bus;
  chain->kernels->mix(&program->transcoder, sources, targets, n_frames);
  silence_channels(targets, program->transcoder.n_rows, n_live_outputs(chain), n_frames);
  if (program->panner.grid_gains.values) {
    usat_panner_add(&program->panner, chain->kernels, sources->samples, targets, n_frames);
    usat_panner_add(&program->low_panner, chain->kernels, sources->low_band, targets, n_frames);
  }
}

static void apply_bass_matrix(const UsatChain* chain, UsatProgram* program, UsatChannel* targets,
                              uint32_t n_frames) {
  chain->kernels->mix(&program->bass, chain->matrix_bus, targets, n_frames);
  for (uint32_t i = program->bass.n_rows; i < n_live_outputs(chain); ++i) {
    memcpy(targets[i].samples, chain->matrix_bus[i].samples, n_frames * sizeof(float));
  }
}

/** A stage with no past of its own, so that both programs can run it. */
typedef void Stage(const UsatChain* chain, UsatProgram* program, UsatChannel* targets,
                   uint32_t n_frames);

static void run_crossfaded(const UsatChain* chain, Stage* stage, UsatChannel* targets,
                           uint32_t n_frames) {
  stage(chain, chain->to, targets, n_frames);
  if (is_fading(chain)) {
    stage(chain, chain->from, chain->fading_bus, n_frames);
    chain->kernels->blend(targets, chain->fading_bus, n_live_outputs(chain), chain->weights,
                          n_frames);
  }
}

/** The matrix fades a new channel in, so that has its delay and its gain from the start. */
static UsatProgram* starting_program(const UsatChain* chain, uint32_t channel) {
  return channel < chain->from->n_outputs ? chain->from : chain->to;
}

static void run_delays(const UsatChain* chain, UsatChannel* bus, uint32_t n_frames) {
  for (uint32_t i = 0; i < n_live_outputs(chain); ++i) {
    usat_delay_change(&starting_program(chain, i)->delays[i], &chain->to->delays[i],
                      chain->n_fade_frames, chain->weights, bus[i].samples, n_frames);
  }
}

/** Take the input bus through all stages up to the gains. Returns the bus that holds the result. */
static UsatChannel* process(UsatChain* chain, uint32_t n_frames) {
  const UsatProgram* const from = chain->from;
  const UsatProgram* const to = chain->to;
  const uint32_t n_inputs = n_live_inputs(chain);
  const uint32_t n_outputs = n_live_outputs(chain);
  const bool has_noise = from->has_noise || to->has_noise;

  UsatChannel* bus = chain->input_bus;
  if (has_noise) {
    usat_noise_run(&chain->noise, chain->noise_samples, n_frames);
    chain->kernels->spread(bus, n_inputs, chain->noise_samples, from->input_noise_gains,
                           to->input_noise_gains, chain->weights, n_frames);
  }
  run_filter(chain, USAT_FILTER_NEAR_FIELD, bus, n_inputs, n_frames);
  run_filter(chain, USAT_FILTER_BANDS, bus, n_inputs, n_frames);

  bus = chain->matrix_bus;
  run_crossfaded(chain, apply_matrix, bus, n_frames);
  if (has_noise) {
    chain->kernels->spread(bus, n_outputs, chain->noise_samples, from->output_noise_gains,
                           to->output_noise_gains, chain->weights, n_frames);
  }

  if (run_filter(chain, USAT_FILTER_BASS, bus, n_outputs, n_frames)) {
    bus = chain->input_bus;
    run_crossfaded(chain, apply_bass_matrix, bus, n_frames);
  }
  if (from->has_delays || to->has_delays) {
    run_delays(chain, bus, n_frames);
  }
  return bus;
}

/** The matrix fades a departing channel out, so that keeps its gain: muted, it stays silent. */
static UsatFadingGain speaker_gain(const UsatChain* chain, uint32_t channel) {
  const UsatProgram* const to = channel < chain->to->n_outputs ? chain->to : chain->from;
  return (UsatFadingGain){starting_program(chain, channel)->gains[channel], to->gains[channel],
                          chain->weights};
}

/** Process the next chunk of the first `n_outputs` outputs, and return its length. */
static uint32_t run_chunk(UsatChain* chain, const float* const* inputs, float* const* outputs,
                          uint32_t n_outputs, uint32_t start, uint32_t n_frames_left) {
  uint32_t n_frames = usat_smaller(n_frames_left, USAT_CHUNK_FRAMES);
  if (is_fading(chain)) {
    n_frames = usat_smaller(n_frames, chain->n_fade_frames_left);
  }
  const bool needs_dry = usat_output_needs_dry(&chain->output);
  n_frames = usat_output_advance(&chain->output, n_frames);
  if (is_fading(chain)) {
    weigh_fade(chain, n_frames);
  }

  // Every input is read before any output is written, since they may share buffers.
  if (needs_dry) {
    read_dry(chain, inputs, n_outputs, start, n_frames);
  }
  chain->kernels->copy_in(chain->input_bus, inputs, n_live_inputs(chain), start, n_frames);
  UsatChannel* const bus = process(chain, n_frames);
  silence_channels(bus, n_live_outputs(chain), n_outputs, n_frames);
  for (uint32_t i = 0; i < n_outputs; ++i) {
    if (outputs[i]) {
      usat_output_write(&chain->output, speaker_gain(chain, i), bus[i].samples,
                        chain->dry_bus[i].samples, outputs[i] + start, n_frames);
    }
  }

  if (is_fading(chain)) {
    chain->n_fade_frames_left -= n_frames;
    if (!chain->n_fade_frames_left) {
      end_fade(chain);
    }
  }
  return n_frames;
}

static void follow_controls(UsatChain* chain, const UsatLiveControls* controls) {
  usat_output_aim(&chain->output, controls->gain_db, controls->is_enabled, !chain->has_run);
  UsatPanner* const panners[] = {&chain->from->panner, &chain->from->low_panner, &chain->to->panner,
                                 &chain->to->low_panner};
  for (size_t i = 0; i < USAT_COUNT(panners); ++i) {
    usat_panner_aim(panners[i], controls->azimuth_deg, controls->elevation_deg,
                    chain->n_fade_frames);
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

  const uint32_t n_sounding =
      usat_output_needs_dry(&chain->output) ? chain->n_outputs : n_live_outputs(chain);
  for (uint32_t start = 0; start < n_frames;) {
    start += run_chunk(chain, inputs, outputs, n_sounding, start, n_frames - start);
  }
  for (uint32_t i = n_sounding; i < chain->n_outputs; ++i) {
    if (outputs[i]) {
      memset(outputs[i], 0, n_frames * sizeof(float));
    }
  }
  usat_set_float_mode(host_mode);
}
