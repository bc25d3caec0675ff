// SPDX-License-Identifier: ISC

/** From settings and their solution to what the audio chain plays. */

#ifndef USAT_CORE_PLAY_PROGRAM_H
#define USAT_CORE_PLAY_PROGRAM_H

#include "core/dsp/chain.h"
#include "core/model/solution.h"
#include "core/model/test_signal.h"

/**
 * Design the program: the matrix that `method` picks, the bands and the room stage. It keeps no
 * pointer to its arguments. `test` may be NULL. `*program` is NULL on failure.
 * [not the audio thread]
 */
UsatStatus usat_program_design(const UsatSettings* settings, const UsatSolution* solution,
                               const UsatTestSignal* test, double sample_rate_hz,
                               UsatProgram** program, UsatError* error);

/** Pick the live controls from the values of all parameters. */
USAT_REALTIME UsatLiveControls usat_live_controls(const float values[USAT_N_PARAMETERS]);

/**
 * The rotation in effect, with the mirrors and `head_tracking`: a 3 by 3 matrix, row after row,
 * that takes a direction in the input to where it is heard.
 */
void usat_rotation_of_controls(const float values[USAT_N_PARAMETERS], float matrix[9]);

#endif
