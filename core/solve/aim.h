// SPDX-License-Identifier: ISC

/** What a search is to achieve. */

#ifndef USAT_CORE_SOLVE_AIM_H
#define USAT_CORE_SOLVE_AIM_H

#include "core/base/matrix.h"
#include "core/model/parameters.h"

#include <stdatomic.h>

/** How much each term counts in each direction, apart from its coefficient: a row for each term. */
typedef UsatMatrix UsatEmphasis;

typedef struct {
  float coefficients[USAT_N_TERMS];
  float max_boost_db;
  const UsatEmphasis* emphasis;
  double tolerance; ///< Stop when a few steps together gain less than this share of the cost
  uint32_t max_evaluations;
  const atomic_bool* cancel; ///< May be NULL
} UsatAim;

/** The aim of these parameter values, with no emphasis yet. NULL stands for the defaults. */
UsatAim usat_aim_of(const float* values, const atomic_bool* cancel);

/** The aim of the low band: pressure and velocity, with a little to keep the gains in hand. */
UsatAim usat_aim_coherent(const atomic_bool* cancel);

/** A term's coefficient times its total emphasis: the coefficient that is in effect. */
double usat_aim_strength(const UsatAim* aim, UsatTerm term);

/** Whether the level is asked of the pressure, rather than of the energy. */
bool usat_aim_is_coherent(const UsatAim* aim);

bool usat_aim_limits_gains(const UsatAim* aim);

/** Whether no term sets the level, so that it would drift. */
bool usat_aim_ignores_level(const UsatAim* aim);

#endif
