// SPDX-License-Identifier: ISC

/** Judges matrices quickly, on a dense cloud that the search never sees, for auto-tune. */

#ifndef USAT_CORE_SOLVE_QUALITY_VALIDATION_H
#define USAT_CORE_SOLVE_QUALITY_VALIDATION_H

#include "core/solve/search/problem.h"

/** {0} is empty. */
typedef struct {
  uint32_t n_directions;
  UsatCost* cost;
  UsatImage* images;
  float* scratch;
} UsatValidation;

/** As dense as `n_on_sphere` over the whole sphere. The caller clears the validation, even on
 * failure. */
UsatStatus usat_validation_init(UsatValidation* validation, const UsatProblem* problem,
                                uint32_t n_on_sphere, UsatError* error);

void usat_validation_clear(UsatValidation* validation);

/** The figures of a matrix between signals, which has the problem's symmetry. */
UsatFigures usat_validation_figures(UsatValidation* validation, const UsatMatrix* matrix);

#endif
