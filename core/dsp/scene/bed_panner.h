// SPDX-License-Identifier: ISC

/** Replaces the matrix while a bed or fixed objects are rotated, and ramps all of its gains. */

#ifndef USAT_CORE_DSP_SCENE_BED_PANNER_H
#define USAT_CORE_DSP_SCENE_BED_PANNER_H

#include "core/dsp/kernels/kernels.h"
#include "core/dsp/scene/rotation.h"

#include <stdbool.h>

/** The panning law of rotated channels. {0} is none. */
typedef struct {
  /**
   * Fill `gains` for the rotation whose matrix is given. It has a column for each output, and a row
   * for each input's samples, followed with two bands by one for each input's low band. [audio
   * thread]
   */
  void (*pan)(const void* context, const float* matrix, UsatMatrix* gains);
  void (*release)(void* context);
  void* context;
} UsatBedLaw;

/** {0} pans nothing. */
typedef struct {
  UsatBedLaw law;
  uint32_t n_inputs;
  bool has_target; ///< If false, the next rotation is taken at once
  UsatMatrix from;
  UsatMatrix to;
} UsatBedPanner;

/** Make the gains of a panner that has its law. It is to be cleared after a failure too. */
UsatStatus usat_bed_panner_prepare(UsatBedPanner* panner, uint32_t n_inputs, uint32_t n_bands,
                                   uint32_t n_outputs, UsatError* error);

/** Release the law and the gains. */
void usat_bed_panner_clear(UsatBedPanner* panner);

/** Call it once after each usat_rotation_set_target(), with what that returned. */
USAT_REALTIME void usat_bed_panner_set_target(UsatBedPanner* panner, const UsatRotation* rotation,
                                              bool is_new);

/** Add each input of `sources` to the outputs in `targets`. */
USAT_REALTIME void usat_bed_panner_add(const UsatBedPanner* panner, const UsatKernels* kernels,
                                       const UsatRotation* rotation, const UsatChannel* sources,
                                       UsatChannel* targets, uint32_t n_frames);

#endif
