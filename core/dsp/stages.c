// SPDX-License-Identifier: ISC

#include "core/dsp/stages.h"

#include <string.h>

/** Returns whether the filter is on. */
static bool run_filter(UsatStages* stages, UsatFilter filter, UsatChannel* bus, uint32_t n_channels,
                       uint32_t n_frames) {
  if (!usat_sweep_set(&stages->sweep, stages->from->cutoffs[filter], stages->to->cutoffs[filter],
                      stages->weights, n_frames)) {
    return false;
  }
  UsatFilterState* const state = &stages->filters[filter];
  if (filter == USAT_FILTER_NEAR_FIELD) {
    stages->kernels->high_pass(state, &stages->near_field, &stages->sweep, bus, n_channels,
                               n_frames);
  } else {
    stages->kernels->split(state, &stages->sweep, bus, n_channels, n_frames);
  }
  return true;
}

/** Turn a bus of inputs or of outputs, if that is the side that the program turns. */
static void rotate(const UsatStages* stages, const UsatProgram* program, bool is_output,
                   UsatChannel* bus, uint32_t n_frames) {
  const UsatTurn* const turn = &stages->turn;
  const UsatRotator* const rotator = &program->rotator;
  if (!turn->is_active || !rotator->order || program->rotates_outputs != is_output) {
    return;
  }
  usat_rotator_mirror(rotator, turn, bus, n_frames);
  stages->kernels->rotate(rotator, &turn->spin, false, bus, n_frames);
  if (turn->is_tilted) {
    stages->kernels->rotate(rotator, &turn->tilt, true, bus, n_frames);
    stages->kernels->rotate(rotator, &turn->swing, true, bus, n_frames);
  }
}

/** It works in place, and before the filters, which the two programs of a crossfade share. */
static void rotate_inputs(const UsatStages* stages, uint32_t n_frames) {
  const uint32_t n_faded = usat_stages_are_fading(stages) ? usat_stages_n_inputs(stages) : 0;
  for (uint32_t i = 0; i < n_faded; ++i) {
    memcpy(stages->fading_bus[i].samples, stages->input_bus[i].samples, n_frames * sizeof(float));
  }
  rotate(stages, stages->to, false, stages->input_bus, n_frames);
  if (n_faded) {
    rotate(stages, stages->from, false, stages->fading_bus, n_frames);
    stages->kernels->blend(stages->input_bus, stages->fading_bus, n_faded, stages->weights,
                           n_frames);
  }
}

static void convolve(const UsatStages* stages, UsatConvolver* convolver, const UsatChannel* sources,
                     UsatChannel* targets, uint32_t n_frames) {
  usat_convolver_run(convolver, sources, targets, n_frames);
  usat_silence_channels(targets, USAT_N_EAR_CHANNELS, usat_stages_n_outputs(stages), n_frames);
}

static void apply_matrix(const UsatStages* stages, UsatProgram* program, const UsatChannel* sources,
                         UsatChannel* targets, uint32_t n_frames) {
  const UsatKernels* const kernels = stages->kernels;
  const uint32_t n_outputs = usat_stages_n_outputs(stages);
  if (program->binaural) {
    convolve(stages, program->binaural, sources, targets, n_frames);
    return;
  }
  if (stages->turn.is_active && program->bed_panner.law.pan) {
    usat_silence_channels(targets, 0, n_outputs, n_frames);
    usat_bed_panner_add(&program->bed_panner, kernels, &stages->turn, sources, targets, n_frames);
    return;
  }
  kernels->mix(&program->transcoder, sources, targets, n_frames);
  usat_silence_channels(targets, program->transcoder.n_rows, n_outputs, n_frames);
  if (program->panner.grid_gains.values) {
    usat_panner_add(&program->panner, kernels, sources->samples, targets, n_frames);
    usat_panner_add(&program->low_panner, kernels, sources->low_band, targets, n_frames);
  }
  rotate(stages, program, true, targets, n_frames);
}

static void apply_bass_matrix(const UsatStages* stages, UsatProgram* program,
                              const UsatChannel* sources, UsatChannel* targets, uint32_t n_frames) {
  stages->kernels->mix(&program->bass, sources, targets, n_frames);
  for (uint32_t i = program->bass.n_rows; i < usat_stages_n_outputs(stages); ++i) {
    memcpy(targets[i].samples, sources[i].samples, n_frames * sizeof(float));
  }
}

/** A program for speakers applies its gains here, so that no muted one sounds as it fades. */
static void apply_headphones(const UsatStages* stages, UsatProgram* program,
                             const UsatChannel* sources, UsatChannel* targets, uint32_t n_frames) {
  if (program->headphones) {
    convolve(stages, program->headphones, sources, targets, n_frames);
    return;
  }
  for (uint32_t i = 0; i < program->n_outputs; ++i) {
    stages->kernels->copy_out(targets[i].samples, sources[i].samples, program->gains[i], n_frames);
  }
  usat_silence_channels(targets, program->n_outputs, usat_stages_n_outputs(stages), n_frames);
}

static bool has_headphones(const UsatStages* stages) {
  return stages->from->headphones || stages->to->headphones;
}

/** A stage that keeps any past in the program, so that both programs can run it. */
typedef void Stage(const UsatStages* stages, UsatProgram* program, const UsatChannel* sources,
                   UsatChannel* targets, uint32_t n_frames);

/** Go from one of the input and matrix buses to the other, and return that. */
static UsatChannel* run_crossfaded(const UsatStages* stages, Stage* stage,
                                   const UsatChannel* sources, uint32_t n_frames) {
  UsatChannel* const targets =
      sources == stages->input_bus ? stages->matrix_bus : stages->input_bus;
  stage(stages, stages->to, sources, targets, n_frames);
  if (usat_stages_are_fading(stages)) {
    stage(stages, stages->from, sources, stages->fading_bus, n_frames);
    stages->kernels->blend(targets, stages->fading_bus, usat_stages_n_outputs(stages),
                           stages->weights, n_frames);
  }
  return targets;
}

/** The matrix fades a new channel in, so that has its delay and its gain from the start. */
static UsatProgram* starting_program(const UsatStages* stages, uint32_t channel) {
  return channel < stages->from->n_outputs ? stages->from : stages->to;
}

static void run_delays(const UsatStages* stages, UsatChannel* bus, uint32_t n_frames) {
  for (uint32_t i = 0; i < usat_stages_n_outputs(stages); ++i) {
    usat_delay_change(&starting_program(stages, i)->delays[i], &stages->to->delays[i],
                      stages->n_fade_frames, stages->weights, bus[i].samples, n_frames);
  }
}

UsatChannel* usat_stages_run(UsatStages* stages, uint32_t n_frames) {
  const UsatProgram* const from = stages->from;
  const UsatProgram* const to = stages->to;
  const uint32_t n_inputs = usat_stages_n_inputs(stages);
  const uint32_t n_outputs = usat_stages_n_outputs(stages);
  const bool has_noise = from->has_noise || to->has_noise;

  UsatChannel* bus = stages->input_bus;
  if (has_noise) {
    usat_noise_run(&stages->noise, stages->noise_samples, n_frames);
    stages->kernels->spread(bus, n_inputs, stages->noise_samples, from->input_noise_gains,
                            to->input_noise_gains, stages->weights, n_frames);
  }
  if (stages->turn.is_active) {
    rotate_inputs(stages, n_frames);
  }
  run_filter(stages, USAT_FILTER_NEAR_FIELD, bus, n_inputs, n_frames);
  run_filter(stages, USAT_FILTER_BANDS, bus, n_inputs, n_frames);

  bus = run_crossfaded(stages, apply_matrix, bus, n_frames);
  if (has_noise) {
    stages->kernels->spread(bus, n_outputs, stages->noise_samples, from->output_noise_gains,
                            to->output_noise_gains, stages->weights, n_frames);
  }

  if (run_filter(stages, USAT_FILTER_BASS, bus, n_outputs, n_frames)) {
    bus = run_crossfaded(stages, apply_bass_matrix, bus, n_frames);
  }
  if (from->has_delays || to->has_delays) {
    run_delays(stages, bus, n_frames);
  }
  return has_headphones(stages) ? run_crossfaded(stages, apply_headphones, bus, n_frames) : bus;
}

UsatFadingGain usat_stages_gain(const UsatStages* stages, uint32_t channel) {
  if (has_headphones(stages)) {
    return (UsatFadingGain){1.0f, 1.0f, NULL};
  }
  // The matrix fades a departing channel out, so that keeps its gain: muted, it stays silent.
  const UsatProgram* const to = channel < stages->to->n_outputs ? stages->to : stages->from;
  return (UsatFadingGain){starting_program(stages, channel)->gains[channel], to->gains[channel],
                          stages->weights};
}
