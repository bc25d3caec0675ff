// SPDX-License-Identifier: ISC

/** What a search is to achieve: the coefficient of each term, and its weight in each direction. */

#ifndef USAT_CORE_SOLVE_COST_OBJECTIVE_H
#define USAT_CORE_SOLVE_COST_OBJECTIVE_H

#include "core/base/matrix.h"
#include "core/model/parameters.h"

#include <stdatomic.h>

/** A row for each term, and a column for each direction of a cloud. */
typedef UsatMatrix UsatWeights;

typedef struct {
  float coefficients[USAT_N_TERMS];
  float max_boost_db;
  const UsatWeights* weights;
  double tolerance; ///< Stop when a few steps together gain less than this share of the cost
  uint32_t max_evaluations;
  const atomic_bool* cancel; ///< May be NULL
} UsatObjective;

/** The objective of these parameter values, with no weights yet. NULL stands for the defaults. */
UsatObjective usat_objective_of(const float* values, const atomic_bool* cancel);

/** That of the low band: pressure and velocity, with a little to keep the gains in hand. */
UsatObjective usat_objective_coherent(const atomic_bool* cancel);

/** A term's coefficient times its total weight: the coefficient that is in effect. */
double usat_objective_strength(const UsatObjective* objective, UsatTerm term);

/** Whether the level is asked of the pressure, rather than of the energy. */
bool usat_objective_is_coherent(const UsatObjective* objective);

bool usat_objective_limits_gains(const UsatObjective* objective);

/** Whether no term sets the level, so that it would drift. */
bool usat_objective_ignores_level(const UsatObjective* objective);

#endif
