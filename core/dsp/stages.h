// SPDX-License-Identifier: ISC

/**
 * The stages that each chunk goes through, and all that they keep. Private to the chain.
 *
 *   inputs -> rotator -> near field -> crossover -> matrix -> rotator -> crossover -> bass matrix
 *          -> delays -> headphones -> gains
 *
 * The test signal joins before the first rotator or after the second. A convolver or a panner may
 * replace the matrix.
 *
 * A change of program does not run two such paths side by side, for the second would have no
 * history. Each stage keeps its state, and moves from the old program to the new along one shared
 * curve.
 */

#ifndef USAT_CORE_DSP_STAGES_H
#define USAT_CORE_DSP_STAGES_H

#include "core/dsp/noise.h"
#include "core/dsp/program.h"

typedef struct {
  const UsatKernels* kernels;
  UsatProgram* from; ///< The program that is fading out, or else the same as `to`
  UsatProgram* to;
  uint32_t n_fade_frames;
  float weights[USAT_CHUNK_FRAMES]; ///< Of `to`, in this chunk of a crossfade

  UsatRotation rotation;
  UsatCascade near_field;
  UsatFilter filters[USAT_N_FILTERS];
  UsatNoise noise;
  float noise_samples[USAT_CHUNK_FRAMES];

  UsatChannel* input_bus; ///< Free again after the matrix, so later stages write to it
  UsatChannel* matrix_bus;
  UsatChannel* fading_bus; ///< What `from` makes of a stage's input
} UsatStages;

USAT_REALTIME static inline bool usat_stages_are_fading(const UsatStages* stages) {
  return stages->from != stages->to;
}

USAT_REALTIME static inline uint32_t usat_stages_n_inputs(const UsatStages* stages) {
  return usat_larger(stages->from->n_inputs, stages->to->n_inputs);
}

USAT_REALTIME static inline uint32_t usat_stages_n_outputs(const UsatStages* stages) {
  return usat_larger(stages->from->n_outputs, stages->to->n_outputs);
}

/** Take the input bus through all stages up to the gains. Returns the bus that holds the result. */
USAT_REALTIME UsatChannel* usat_stages_run(UsatStages* stages, uint32_t n_frames);

/** Apply to that bus those of the speakers' gains that move, and write the rest to `gains`. */
USAT_REALTIME void usat_stages_apply_gains(const UsatStages* stages, UsatChannel* bus, float* gains,
                                           uint32_t n_channels, uint32_t n_frames);

#endif
