// SPDX-License-Identifier: ISC

/** One optimisation, set up once and then solved for any weights. */

#ifndef USAT_CORE_SOLVE_SEARCH_PROBLEM_H
#define USAT_CORE_SOLVE_SEARCH_PROBLEM_H

#include "core/solve/cost/objective.h"
#include "core/solve/sampling/cloud.h"
#include "core/solve/search/lbfgs.h"

/** {0} is empty. */
typedef struct {
  const UsatTranscoding* transcoding;
  UsatSymmetry symmetry;
  UsatCloud cloud;
  bool is_held[USAT_MAX_CHANNELS]; ///< The input signals whose columns stay as they start
  UsatSimdLevel simd_level;
  UsatCost* cost;
  UsatMatrix curvature; ///< Scratch, in the shape of the matrix
  UsatImage* images;    ///< Scratch, one for each direction of the cloud
} UsatProblem;

/** Finish a problem whose pair, symmetry, cloud and held columns are filled in. */
UsatStatus usat_problem_prepare(UsatProblem* problem, UsatSimdLevel simd_level, UsatError* error);

void usat_problem_clear(UsatProblem* problem);

/** Make the weights that gives every term the weights of the cloud. */
UsatStatus usat_problem_even_weights(const UsatProblem* problem, UsatWeights* weights,
                                     UsatError* error);

/** Improve `matrix`, from input signals to output signals, in place, and give its cost. */
UsatStatus usat_problem_solve(UsatProblem* problem, const UsatObjective* objective,
                              UsatMatrix* matrix, double* cost, UsatError* error);

/** The mean energy and pressure of `matrix` over the directions that the output covers. */
typedef struct {
  double energy;
  double pressure;
} UsatLevel;

UsatLevel usat_problem_level(UsatProblem* problem, const UsatMatrix* matrix);

/** Scale `matrix` so that its mean pressure, if coherent, or else its mean energy, is `level`'s. */
void usat_problem_set_level(UsatProblem* problem, UsatMatrix* matrix, UsatLevel level,
                            bool is_coherent);

#endif
