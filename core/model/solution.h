// SPDX-License-Identifier: ISC

/** What a solve finds. A solution never changes once it is made, so any thread may read it. */

#ifndef USAT_CORE_MODEL_SOLUTION_H
#define USAT_CORE_MODEL_SOLUTION_H

#include "core/base/matrix.h"
#include "core/binaural/filters.h"
#include "core/model/settings.h"

#include <stdbool.h>

/**
 * {0} is empty. Each matrix has a row for each output channel and usat_format_n_columns() columns,
 * LFE channels and gaps included, and comes before the room stage.
 */
typedef struct {
  UsatMatrix optimised;
  UsatMatrix reference; ///< The classic matrix, at the same level
  UsatMatrix low_band;  ///< Coherent; empty without dual_band, or where it would not differ
  UsatBinauralFilters
      filters; ///< Of the input for binaural output, or of the output for `headphones`
  float coefficients[USAT_N_TERMS]; ///< Those in effect, after auto_tune
  float cost;
  float solve_ms;
  bool is_exact; ///< The formats match, so the matrix only routes or scales
} UsatSolution;

/** What `solution` held is overwritten, not released. Empty on failure. */
UsatStatus usat_solution_copy(UsatSolution* solution, const UsatSolution* source, UsatError* error);

/** Release the matrices and return to {0}. */
void usat_solution_clear(UsatSolution* solution);

/** Check that a solution from outside is finite and has the shape that `settings` call for. */
UsatStatus usat_solution_check(const UsatSolution* solution, const UsatSettings* settings,
                               UsatError* error);

/**
 * Make a copy of one of a solution's matrices with a column for each input channel. It differs for
 * a moving object alone, which stands at the azimuth and elevation of `settings`.
 */
UsatStatus usat_channel_matrix(UsatMatrix* matrix, const UsatMatrix* solved,
                               const UsatSettings* settings, UsatError* error);

#endif
