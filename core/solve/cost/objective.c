// SPDX-License-Identifier: ISC

#include "core/solve/cost/objective.h"

#define TOLERANCE 5e-4

UsatObjective usat_objective_of(const float* values, const atomic_bool* cancel) {
  UsatObjective objective = {
      .max_boost_db = values[USAT_MAX_BOOST], .relative_tolerance = TOLERANCE, .cancel = cancel};
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    objective.coefficients[term] = values[usat_term_parameter(term)];
  }
  return objective;
}

UsatObjective usat_objective_coherent(const atomic_bool* cancel) {
  return (UsatObjective){.coefficients = {[USAT_TERM_PRESSURE] = 5.0f,
                                          [USAT_TERM_RADIAL_VELOCITY] = 4.0f,
                                          [USAT_TERM_TRANSVERSE_VELOCITY] = 4.0f,
                                          [USAT_TERM_IN_PHASE_LIN] = 0.1f,
                                          [USAT_TERM_ENERGY] = 0.02f,
                                          [USAT_TERM_RADIAL_INTENSITY] = 0.1f},
                         .relative_tolerance = TOLERANCE,
                         .cancel = cancel};
}

double usat_objective_strength(const UsatObjective* objective, uint32_t term) {
  double sum = 0.0;
  for (uint32_t l = 0; objective->coefficients[term] > 0 && l < objective->weights->n_columns;
       ++l) {
    sum += usat_matrix_row(objective->weights, term)[l];
  }
  return sum * objective->coefficients[term];
}

bool usat_objective_is_coherent(const UsatObjective* objective) {
  return objective->coefficients[USAT_TERM_PRESSURE] > objective->coefficients[USAT_TERM_ENERGY];
}

bool usat_objective_limits_gains(const UsatObjective* objective) {
  return objective->coefficients[USAT_TERM_TOTAL_GAINS_LIN] > 0 ||
         objective->coefficients[USAT_TERM_TOTAL_GAINS_QUAD] > 0;
}

bool usat_objective_ignores_level(const UsatObjective* objective) {
  return objective->coefficients[USAT_TERM_ENERGY] == 0 &&
         objective->coefficients[USAT_TERM_PRESSURE] == 0 &&
         !usat_objective_limits_gains(objective);
}
