// SPDX-License-Identifier: ISC

/** What a search is to achieve: the coefficient of each term, and its weight in each direction. */

#ifndef USAT_CORE_SOLVE_COST_OBJECTIVE_H
#define USAT_CORE_SOLVE_COST_OBJECTIVE_H

#include "core/base/matrix.h"
#include "core/model/parameters.h"

#include <stdatomic.h>

/** The terms that auto-tune adds to a decoder's cost, numbered on from the user's. */
enum {
  USAT_TERM_NEAR_ANTIPHASE = USAT_N_TERMS,
  USAT_TERM_REGULARISATION, ///< Like the gain limits, it ignores its weights
  USAT_TERM_HORIZON_LIMITS, ///< Width and error stay below the reference's, where this has weight
  USAT_TERM_DOME_LIMITS,    ///< The same for a second region
  USAT_N_COST_TERMS,
};

/** A row for each term, and a column for each direction of a cloud. */
typedef UsatMatrix UsatWeights;

/**
 * What the limits and the regularisation compare a decoder with. With D as its difference from
 * `start`, the regularisation is the sum over D's columns d of their power times d' coupling d.
 */
typedef struct {
  const UsatMatrix* reference;
  const UsatMatrix* start;
  UsatMatrix coupling; ///< Speakers by speakers, symmetric
  float powers[USAT_MAX_CHANNELS];
} UsatBaseline;

typedef struct {
  float coefficients[USAT_N_COST_TERMS];
  float max_boost_db;
  const UsatWeights* weights;
  const UsatBaseline* baseline; ///< NULL without the limits and the regularisation

  // A free search stops when a few steps together lower the cost by less than the sum of these.
  double relative_tolerance;
  double absolute_tolerance;
  const atomic_bool* cancel; ///< May be NULL
} UsatObjective;

/** The objective of these parameter values, with no weights yet. */
UsatObjective usat_objective_of(const float* values, const atomic_bool* cancel);

/** That of the low band: pressure and velocity, with a little to keep the gains moderate. */
UsatObjective usat_objective_coherent(const atomic_bool* cancel);

/** A term's coefficient times its total weight: the coefficient that is in effect. */
double usat_objective_strength(const UsatObjective* objective, uint32_t term);

/** Whether the level is asked of the pressure, rather than of the energy. */
bool usat_objective_is_coherent(const UsatObjective* objective);

bool usat_objective_limits_gains(const UsatObjective* objective);

/** Whether no term sets the level, so that it would drift. */
bool usat_objective_ignores_level(const UsatObjective* objective);

#endif
