// SPDX-License-Identifier: ISC

/**
 * How each pair of formats is rotated. Ambisonics goes through the rotator: the input if that is
 * Ambisonics, or else the output. A moving object's direction is rotated, and a convolver moves its
 * own channels. What remains, from beds and fixed objects to speakers, is panned anew.
 * [not the audio thread]
 */

#ifndef USAT_CORE_PLAY_ROTATION_H
#define USAT_CORE_PLAY_ROTATION_H

#include "core/dsp/program.h"
#include "core/model/heard.h"

void usat_rotator_design(UsatRotator* rotator, uint32_t order, UsatConvention convention);

/** Fill the rotator or the bed law of a design, if the formats call for either. */
UsatStatus usat_rotation_design(UsatProgramDesign* design, const UsatFormat* input,
                                const UsatFormat* output, const UsatHeardMatrices* heard,
                                UsatError* error);

#endif
