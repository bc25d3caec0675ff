// SPDX-License-Identifier: ISC

#include "core/solve/aim.h"

#define TOLERANCE 5e-4
enum { MAX_EVALUATIONS = 400 };

static float value_of(const float* values, UsatParameterId id) {
  return values ? values[id] : usat_parameter(id)->default_value;
}

UsatAim usat_aim_of(const float* values, const atomic_bool* cancel) {
  UsatAim aim = {.max_boost_db = value_of(values, USAT_MAX_BOOST),
                 .tolerance = TOLERANCE,
                 .max_evaluations = MAX_EVALUATIONS,
                 .cancel = cancel};
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    aim.coefficients[term] = value_of(values, usat_term_parameter(term));
  }
  return aim;
}

UsatAim usat_aim_coherent(const atomic_bool* cancel) {
  return (UsatAim){.coefficients = {[USAT_TERM_PRESSURE] = 5.0f,
                                    [USAT_TERM_RADIAL_VELOCITY] = 4.0f,
                                    [USAT_TERM_TRANSVERSE_VELOCITY] = 4.0f,
                                    [USAT_TERM_IN_PHASE_LIN] = 0.1f,
                                    [USAT_TERM_ENERGY] = 0.02f,
                                    [USAT_TERM_RADIAL_INTENSITY] = 0.1f},
                   .tolerance = TOLERANCE,
                   .max_evaluations = MAX_EVALUATIONS,
                   .cancel = cancel};
}

double usat_aim_strength(const UsatAim* aim, UsatTerm term) {
  double sum = 0.0;
  for (uint32_t l = 0; aim->coefficients[term] > 0 && l < aim->emphasis->n_columns; ++l) {
    sum += usat_matrix_row(aim->emphasis, term)[l];
  }
  return sum * aim->coefficients[term];
}

bool usat_aim_is_coherent(const UsatAim* aim) {
  return aim->coefficients[USAT_TERM_PRESSURE] > aim->coefficients[USAT_TERM_ENERGY];
}

bool usat_aim_limits_gains(const UsatAim* aim) {
  return aim->coefficients[USAT_TERM_TOTAL_GAINS_LIN] > 0 ||
         aim->coefficients[USAT_TERM_TOTAL_GAINS_QUAD] > 0;
}

bool usat_aim_ignores_level(const UsatAim* aim) {
  return aim->coefficients[USAT_TERM_ENERGY] == 0 && aim->coefficients[USAT_TERM_PRESSURE] == 0 &&
         !usat_aim_limits_gains(aim);
}
