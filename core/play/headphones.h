// SPDX-License-Identifier: ISC

/**
 * The two ways to headphones. Each takes its filters from `solution`, or makes them if that has
 * none for the HRTF set of `settings`. `*convolver` is NULL on failure. [not the audio thread]
 */

#ifndef USAT_CORE_PLAY_HEADPHONES_H
#define USAT_CORE_PLAY_HEADPHONES_H

#include "core/dsp/convolution/convolver.h"
#include "core/model/heard.h"

/**
 * The output format `binaural`: a stage that stands in place of the matrix, and takes the input's
 * channels to the ears, each at its entry of `input_gains`. Beds and objects rotate within it.
 */
UsatStatus usat_binaural_design(const UsatSettings* settings, const UsatSolution* solution,
                                const float* input_gains, double sample_rate_hz,
                                UsatConvolver** convolver, UsatError* error);

/**
 * The switch `headphones`: a stage that takes the outputs of `heard` to the ears, about
 * as loud as they were. `speaker_gains` are those of the room stage, for each output. Its speakers
 * can be rotated, for head tracking.
 */
UsatStatus usat_headphones_design(const UsatSettings* settings, const UsatSolution* solution,
                                  const UsatHeardMatrices* heard, const float* speaker_gains,
                                  double sample_rate_hz, UsatConvolver** convolver,
                                  UsatError* error);

#endif
