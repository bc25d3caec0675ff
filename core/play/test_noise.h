// SPDX-License-Identifier: ISC

/** Where the test signal joins a program, and how loud. [not the audio thread] */

#ifndef USAT_CORE_PLAY_TEST_NOISE_H
#define USAT_CORE_PLAY_TEST_NOISE_H

#include "core/dsp/program.h"
#include "core/format/format.h"
#include "core/model/test_signal.h"

/**
 * Set the noise gains of a design that has its matrix and its gains. The level is lowered where it
 * would clip an output.
 */
UsatStatus usat_test_noise_design(UsatProgramDesign* design, const UsatFormat* input,
                                  const UsatFormat* output, const UsatTestSignal* test,
                                  UsatError* error);

#endif
