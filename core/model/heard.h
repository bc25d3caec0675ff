// SPDX-License-Identifier: ISC

/**
 * The matrices as they are heard: those that `method` picks, at the levels that the settings give.
 * Whatever plays, prints, draws or exports a matrix takes it from here. [not the audio thread]
 */

#ifndef USAT_CORE_MODEL_HEARD_H
#define USAT_CORE_MODEL_HEARD_H

#include "core/base/notes.h"
#include "core/model/solution.h"

/** {0} is empty. The matrices have the shape of a solution's, and come before the room stage. */
typedef struct {
  UsatMatrix high;   ///< With one band, this is the matrix
  UsatMatrix low;    ///< Empty with one band
  UsatMethod method; ///< The one in effect: the reference, where ITU does not cover the formats
  float crossover_hz;
  float input_gains[USAT_MAX_CHANNELS]; ///< By channel from 0. The matrices already hold them
  float match_db;                       ///< By which `match_level` has raised the matrices
  float headroom_db; ///< By which `prevent_clipping` has lowered the input gains; 0 or more
} UsatHeardMatrices;

/**
 * Make them from settings and their solution. What `heard` held is overwritten, not released; it is
 * empty on failure.
 */
UsatStatus usat_heard_matrices_init(UsatHeardMatrices* heard, const UsatSettings* settings,
                                    const UsatSolution* solution, UsatError* error);

/** Release the matrices and return to {0}. */
void usat_heard_matrices_clear(UsatHeardMatrices* heard);

/** Any method's matrices at their own level, so that methods can be scored side by side. */
UsatStatus usat_method_matrices_init(UsatHeardMatrices* matrices, UsatMethod method,
                                     const UsatSettings* settings, const UsatSolution* solution,
                                     UsatError* error);

/** The level that acts on a bed's channel: centre, surround, height, or else USAT_N_PARAMETERS. */
UsatParameterId usat_bed_level_parameter(const UsatSpeaker* speaker);

/** The highest peak that full-scale inputs can make in an output channel (from 0). */
double usat_heard_peak(const UsatHeardMatrices* heard, uint32_t row);

/** The highest of those peaks, in dB. */
double usat_heard_peak_db(const UsatHeardMatrices* heard);

/** Add a note for each thing that is left out, or is not played as it was asked for. */
void usat_heard_notes(const UsatHeardMatrices* heard, const UsatSettings* settings,
                      UsatNotes* notes);

#endif
