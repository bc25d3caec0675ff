// SPDX-License-Identifier: ISC

/**
 * How each pair of formats is turned. Ambisonics is rotated: the input if that is Ambisonics, or
 * else the output. A moving object is aimed, and a convolver turns its own channels. What remains,
 * from beds and fixed objects to speakers, is panned anew. [not the audio thread]
 */

#ifndef USAT_CORE_PLAY_TURNING_H
#define USAT_CORE_PLAY_TURNING_H

#include "core/dsp/program.h"
#include "core/model/heard.h"

void usat_rotator_design(UsatRotator* rotator, uint32_t order, UsatConvention convention);

/** Fill the rotator or the bed law of a design, if the formats call for either. */
UsatStatus usat_turning_design(UsatProgramDesign* design, const UsatFormat* input,
                               const UsatFormat* output, const UsatHeardMatrices* heard,
                               UsatError* error);

#endif
