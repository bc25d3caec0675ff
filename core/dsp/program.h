// SPDX-License-Identifier: ISC

/** What a program holds, and how to make one. It knows gains and frequencies, but no formats. */

#ifndef USAT_CORE_DSP_PROGRAM_H
#define USAT_CORE_DSP_PROGRAM_H

#include "core/dsp/chain.h"
#include "core/dsp/convolution/convolver.h"
#include "core/dsp/delay.h"
#include "core/dsp/mix.h"
#include "core/dsp/scene/bed_panner.h"
#include "core/dsp/scene/object_panner.h"
#include "core/dsp/scene/rotator.h"

enum { USAT_N_EAR_CHANNELS = 2 };

/** A crossover, and a matrix for each side of it. It borrows the matrices. */
typedef struct {
  UsatMatrix high; ///< Empty passes each channel on unchanged
  UsatMatrix low;  ///< Of the same shape, or empty for no crossover
  double crossover_hz;
} UsatStageDesign;

/**
 * In the order of the signal. Arrays have an entry for each input or each output, and what is {0}
 * is left out. It owns all but the matrices of `transcoder`.
 */
typedef struct {
  double sample_rate_hz;
  float input_noise_gains[USAT_MAX_CHANNELS]; ///< The RMS of the test signal
  UsatRotator rotator;
  bool rotates_outputs;       ///< The rotator comes after the matrix instead
  double near_field_m;        ///< 0 for no compensation
  UsatStageDesign transcoder; ///< With USAT_GRID_N_POINTS columns, it has one input, which moves
  UsatConvolver* binaural;    ///< Plays in place of `transcoder`, which then only gives the shape
  UsatBedLaw bed_law;
  float output_noise_gains[USAT_MAX_CHANNELS];
  UsatStageDesign bass; ///< From the outputs to themselves
  uint32_t delay_frames[USAT_MAX_CHANNELS];
  UsatConvolver* headphones; ///< From the outputs to the first two. `gains` then go unused
  float gains[USAT_MAX_CHANNELS];
  float headroom_db; ///< By which the matrices and gains are already lowered against clipping
} UsatProgramDesign;

typedef enum {
  USAT_FILTER_NEAR_FIELD,
  USAT_FILTER_BANDS,
  USAT_FILTER_BASS,
  USAT_N_FILTERS,
} UsatFilterId;

/** All zeros has no channels. Only its panners, convolvers and delays change while it plays. */
struct UsatProgram {
  uint32_t n_inputs;
  uint32_t n_outputs;
  float cutoffs[USAT_N_FILTERS]; ///< 0 where a filter is off
  bool has_noise;
  bool has_delays;
  float input_noise_gains[USAT_MAX_CHANNELS];
  float output_noise_gains[USAT_MAX_CHANNELS];
  UsatRotator rotator;
  bool rotates_outputs;
  UsatMix transcoder; ///< Has no rows for a moving object, or for binaural output
  UsatConvolver* binaural;
  UsatBedPanner bed_panner;
  UsatObjectPanner panner;
  UsatObjectPanner low_panner;
  UsatMix bass; ///< Has no rows when off
  UsatDelay delays[USAT_MAX_CHANNELS];
  UsatConvolver* headphones;
  float gains[USAT_MAX_CHANNELS];
  float headroom_db;
};

/** Release what a design owns. */
void usat_program_design_clear(UsatProgramDesign* design);

/**
 * Takes the convolvers and the bed law out of the design, and keeps no pointer to the rest.
 * `*program` is NULL on failure. [not the audio thread]
 */
UsatStatus usat_program_new(UsatProgramDesign* design, UsatProgram** program, UsatError* error);

/** Forget all past audio and directions. */
USAT_REALTIME void usat_program_reset(UsatProgram* program);

#endif
