// SPDX-License-Identifier: ISC

/** Judges matrices quickly, on a dense cloud that the search never sees. */

#ifndef USAT_CORE_SOLVE_JURY_H
#define USAT_CORE_SOLVE_JURY_H

#include "core/solve/problem.h"

/** {0} is empty. */
typedef struct {
  uint32_t n_directions;
  UsatCost* cost;
  UsatImage* images;
  float* scratch;
} UsatJury;

/** The caller clears the jury, even on failure. */
UsatStatus usat_jury_init(UsatJury* jury, const UsatProblem* problem, UsatError* error);

void usat_jury_clear(UsatJury* jury);

/** The figures of a matrix between signals, which has the problem's symmetry. */
UsatFigures usat_jury_judge(UsatJury* jury, const UsatMatrix* matrix);

#endif
