// SPDX-License-Identifier: ISC

#include "core/dsp/stages.h"

#include <string.h>

/** The filter, tuned for this chunk; or NULL if it is off. */
static UsatFilter* tuned_filter(UsatStages* stages, UsatFilterId id, uint32_t n_frames) {
  UsatFilter* const filter = &stages->filters[id];
  const bool is_on = usat_sweep_set(&filter->sweep, stages->from->cutoffs[id],
                                    stages->to->cutoffs[id], stages->weights, n_frames);
  return is_on ? filter : NULL;
}

/** Rotate a bus of inputs or of outputs, if that is the side that the program rotates. */
static void rotate(const UsatStages* stages, const UsatProgram* program, bool is_output,
                   UsatChannel* bus, uint32_t n_frames) {
  const UsatRotation* const rotation = &stages->rotation;
  const UsatRotator* const rotator = &program->rotator;
  if (!rotation->is_active || !rotator->order || program->rotates_outputs != is_output) {
    return;
  }
  usat_rotator_mirror(rotator, rotation, bus, n_frames);
  stages->kernels->rotate(rotator, &rotation->gamma, false, bus, n_frames);
  if (rotation->is_off_axis) {
    stages->kernels->rotate(rotator, &rotation->beta, true, bus, n_frames);
    stages->kernels->rotate(rotator, &rotation->alpha, true, bus, n_frames);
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
  if (stages->rotation.is_active && program->bed_panner.law.pan) {
    usat_silence_channels(targets, 0, n_outputs, n_frames);
    usat_bed_panner_add(&program->bed_panner, kernels, &stages->rotation, sources, targets,
                        n_frames);
    return;
  }
  kernels->mix(&program->transcoder, sources, targets, n_frames);
  usat_silence_channels(targets, program->transcoder.n_rows, n_outputs, n_frames);
  if (program->panner.grid_gains.values) {
    usat_object_panner_add(&program->panner, kernels, sources->samples, targets, n_frames);
    usat_object_panner_add(&program->low_panner, kernels, sources->low_band, targets, n_frames);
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
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      targets[i].samples[frame] = program->gains[i] * sources[i].samples[frame];
    }
  }
  usat_silence_channels(targets, program->n_outputs, usat_stages_n_outputs(stages), n_frames);
}

static bool has_headphones(const UsatStages* stages) {
  return stages->from->headphones || stages->to->headphones;
}

/** A stage that keeps its state in the program, so that both programs can run it. */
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
    usat_delay_run(&starting_program(stages, i)->delays[i], &stages->to->delays[i],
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
    stages->kernels->add_ramped(bus, n_inputs, stages->noise_samples, from->input_noise_gains,
                                to->input_noise_gains, stages->weights, n_frames);
  }
  if (stages->rotation.is_active) {
    rotate_inputs(stages, n_frames);
  }
  UsatFilter* const near_field = tuned_filter(stages, USAT_FILTER_NEAR_FIELD, n_frames);
  UsatFilter* const bands = tuned_filter(stages, USAT_FILTER_BANDS, n_frames);
  if (near_field || bands) {
    stages->kernels->filter(&stages->near_field, near_field, bands, bus, n_inputs, n_frames);
  }

  bus = run_crossfaded(stages, apply_matrix, bus, n_frames);
  if (has_noise) {
    stages->kernels->add_ramped(bus, n_outputs, stages->noise_samples, from->output_noise_gains,
                                to->output_noise_gains, stages->weights, n_frames);
  }

  UsatFilter* const bass = tuned_filter(stages, USAT_FILTER_BASS, n_frames);
  if (bass) {
    stages->kernels->filter(NULL, NULL, bass, bus, n_outputs, n_frames);
    bus = run_crossfaded(stages, apply_bass_matrix, bus, n_frames);
  }
  if (from->has_delays || to->has_delays) {
    run_delays(stages, bus, n_frames);
  }
  return has_headphones(stages) ? run_crossfaded(stages, apply_headphones, bus, n_frames) : bus;
}

void usat_stages_apply_gains(const UsatStages* stages, UsatChannel* bus, float* gains,
                             uint32_t n_channels, uint32_t n_frames) {
  if (has_headphones(stages)) {
    for (uint32_t i = 0; i < n_channels; ++i) {
      gains[i] = 1.0f;
    }
    return;
  }
  memcpy(gains, stages->to->gains, n_channels * sizeof *gains);
  for (uint32_t i = 0; usat_stages_are_fading(stages) && i < stages->from->n_outputs; ++i) {
    // The matrix fades a departing channel out, so that keeps its gain: muted, it stays silent.
    const float from = stages->from->gains[i];
    const float change = i < stages->to->n_outputs ? gains[i] - from : 0.0f;
    for (uint32_t frame = 0; change != 0.0f && frame < n_frames; ++frame) {
      bus[i].samples[frame] *= from + stages->weights[frame] * change;
    }
    gains[i] = change != 0.0f ? 1.0f : from;
  }
}
