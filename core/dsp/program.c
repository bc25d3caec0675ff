// SPDX-License-Identifier: ISC

#include "core/dsp/program.h"

#include "core/base/grid.h"
#include "core/platform/memory.h"

#include <string.h>

static float cutoff_of(const UsatStageDesign* stage, double sample_rate_hz) {
  return stage->low.values ? usat_crossover_cutoff(stage->crossover_hz, sample_rate_hz) : 0.0f;
}

/**
 * A crossover gives the sum of its bands and the low one. So the high matrix weighs the sum, and
 * the low band gets what it differs by: nothing at all in a channel that is alike in both.
 */
static UsatStatus find_low_gains(UsatMatrix* gains, const UsatStageDesign* stage,
                                 UsatError* error) {
  const UsatStatus status = usat_matrix_copy(gains, &stage->low, error);
  for (size_t i = 0; i < usat_matrix_size(gains); ++i) {
    gains->values[i] -= stage->high.values[i];
  }
  return status;
}

static UsatStatus pack_stage(UsatMix* mix, const UsatStageDesign* stage, UsatError* error) {
  UsatMatrix low_gains;
  UsatStatus status = find_low_gains(&low_gains, stage, error);
  if (!status) {
    status = usat_mix_init(mix, &stage->high, &low_gains, error);
  }
  usat_matrix_clear(&low_gains);
  return status;
}

static UsatStatus prepare_transcoder(UsatProgram* program, const UsatStageDesign* stage,
                                     UsatError* error) {
  const bool is_object = stage->high.n_columns == USAT_GRID_N_POINTS;
  program->n_inputs = is_object ? 1 : stage->high.n_columns;
  program->n_outputs =
      usat_larger(stage->high.n_rows, program->headphones ? USAT_N_EAR_CHANNELS : 0);
  if (program->binaural) {
    return USAT_OK;
  }
  if (!is_object) {
    return pack_stage(&program->transcoder, stage, error);
  }
  const UsatStatus status = usat_matrix_copy(&program->panner.grid_gains, &stage->high, error);
  return status ? status : find_low_gains(&program->low_panner.grid_gains, stage, error);
}

static UsatStatus prepare_rotation(UsatProgram* program, const UsatProgramDesign* design,
                                   UsatError* error) {
  const UsatStageDesign* const stage = &design->transcoder;
  program->rotator = design->rotator;
  program->rotates_outputs = design->rotates_outputs;
  return program->bed_panner.law.pan
             ? usat_bed_panner_prepare(&program->bed_panner, program->n_inputs,
                                       stage->low.values ? 2 : 1, stage->high.n_rows, error)
             : USAT_OK;
}

static UsatStatus prepare(UsatProgram* program, const UsatProgramDesign* design, UsatError* error) {
  const double rate_hz = design->sample_rate_hz;
  program->headroom_db = design->headroom_db;
  program->cutoffs[USAT_FILTER_NEAR_FIELD] = usat_near_field_cutoff(design->near_field_m, rate_hz);
  program->cutoffs[USAT_FILTER_BANDS] = cutoff_of(&design->transcoder, rate_hz);
  program->cutoffs[USAT_FILTER_BASS] = cutoff_of(&design->bass, rate_hz);

  UsatStatus status = prepare_transcoder(program, &design->transcoder, error);
  if (!status) {
    status = pack_stage(&program->bass, &design->bass, error);
  }
  if (!status) {
    status = prepare_rotation(program, design, error);
  }
  for (uint32_t i = 0; i < program->n_inputs; ++i) {
    program->input_noise_gains[i] = design->input_noise_gains[i];
    program->has_noise |= design->input_noise_gains[i] != 0.0f;
  }
  for (uint32_t i = 0; !status && i < program->n_outputs; ++i) {
    program->output_noise_gains[i] = design->output_noise_gains[i];
    program->has_noise |= design->output_noise_gains[i] != 0.0f;
    program->has_delays |= design->delay_frames[i] > 0;
    program->gains[i] = design->gains[i];
    status = usat_delay_init(&program->delays[i], design->delay_frames[i], error);
  }
  return status;
}

void usat_program_design_clear(UsatProgramDesign* design) {
  usat_matrix_clear(&design->bass.high);
  usat_matrix_clear(&design->bass.low);
  usat_convolver_free(design->binaural);
  usat_convolver_free(design->headphones);
  usat_bed_panner_clear(&(UsatBedPanner){.law = design->bed_law});
  *design = (UsatProgramDesign){0};
}

UsatStatus usat_program_new(UsatProgramDesign* design, UsatProgram** program, UsatError* error) {
  *program = usat_aligned_new(sizeof(UsatProgram));
  if (!*program) {
    return USAT_FAIL_MEMORY(error);
  }
  (*program)->binaural = design->binaural;
  (*program)->headphones = design->headphones;
  (*program)->bed_panner.law = design->bed_law;
  design->binaural = design->headphones = NULL;
  design->bed_law = (UsatBedLaw){0};
  const UsatStatus status = prepare(*program, design, error);
  if (status) {
    usat_program_free(*program);
    *program = NULL;
  }
  return status;
}

void usat_program_reset(UsatProgram* program) {
  for (uint32_t i = 0; i < program->n_outputs; ++i) {
    usat_delay_reset(&program->delays[i]);
  }
  program->panner.has_target = false;
  program->low_panner.has_target = false;
  program->bed_panner.has_target = false;
  usat_convolver_reset(program->binaural);
  usat_convolver_reset(program->headphones);
}

uint32_t usat_program_n_outputs(const UsatProgram* program) {
  return program->n_outputs;
}

uint32_t usat_program_tail_frames(const UsatProgram* program) {
  return usat_convolver_tail_frames(program->binaural ? program->binaural : program->headphones);
}

float usat_program_headroom_db(const UsatProgram* program) {
  return program->headroom_db;
}

void usat_program_free(UsatProgram* program) {
  if (!program) {
    return;
  }
  usat_mix_clear(&program->transcoder);
  usat_matrix_clear(&program->panner.grid_gains);
  usat_matrix_clear(&program->low_panner.grid_gains);
  usat_bed_panner_clear(&program->bed_panner);
  usat_convolver_free(program->binaural);
  usat_convolver_free(program->headphones);
  usat_mix_clear(&program->bass);
  for (uint32_t i = 0; i < program->n_outputs; ++i) {
    usat_delay_clear(&program->delays[i]);
  }
  usat_aligned_free(program);
}

void usat_program_release(void* program) {
  usat_program_free(program);
}
