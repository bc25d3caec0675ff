// SPDX-License-Identifier: ISC

/** One optimisation, set up once and then solved for any coefficients and weights. */

#ifndef USAT_CORE_SOLVE_SEARCH_PROBLEM_H
#define USAT_CORE_SOLVE_SEARCH_PROBLEM_H

#include "core/solve/cost/objective.h"
#include "core/solve/sampling/cloud.h"
#include "core/solve/search/search.h"

/** {0} is empty. */
typedef struct {
  const UsatTranscoding* transcoding;
  UsatSymmetry symmetry;
  UsatSources sources; ///< None in a decoding. Those with their own speaker are held there
  UsatCloud cloud;
  UsatBounds bounds; ///< Empty if the search is free
  UsatSimdLevel simd_level;
  UsatCost* cost;
  float powers[USAT_MAX_CHANNELS]; ///< Each input signal's mean square over the cloud
  UsatMatrix curvature;            ///< Scratch, in the shape of the matrix
  UsatResponse* responses;         ///< Scratch, one for each direction of the cloud
} UsatProblem;

/** Finish a problem whose transcoding, symmetry, sources, cloud and SIMD level are filled in. */
UsatStatus usat_problem_prepare(UsatProblem* problem, UsatError* error);

void usat_problem_clear(UsatProblem* problem);

/** Give every term the weights of the cloud. The bass is judged only where the output covers. */
UsatStatus usat_problem_even_weights(const UsatProblem* problem, UsatWeights* weights,
                                     UsatError* error);

/**
 * Find `matrix`, from input signals to output signals, and give its cost. A free search starts from
 * what it holds. A bounded one has its own start, and lowers the surrounds that fold to the front.
 */
UsatStatus usat_problem_solve(UsatProblem* problem, const UsatObjective* objective,
                              UsatMatrix* matrix, double* cost, UsatError* error);

/** The mean energy and pressure of a matrix over the directions that the output covers. */
typedef struct {
  double energy;
  double pressure;
} UsatLevel;

UsatLevel usat_problem_level(UsatProblem* problem, const UsatMatrix* matrix);

/** Scale `matrix` so that its mean pressure, if coherent, or else its mean energy, is `level`'s. */
void usat_problem_set_level(UsatProblem* problem, UsatMatrix* matrix, UsatLevel level,
                            bool is_coherent);

#endif
