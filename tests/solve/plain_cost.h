// SPDX-License-Identifier: ISC

/** The terms of the cost, written from their definitions in doubles and with no care for speed. */

#ifndef USAT_TESTS_SOLVE_PLAIN_COST_H
#define USAT_TESTS_SOLVE_PLAIN_COST_H

#include "core/format/direction.h"
#include "core/model/parameters.h"

enum { PLAIN_MAX_DIRECTIONS = 80, PLAIN_MAX_SIZE = 24 };

typedef struct {
  uint32_t n_directions;
  uint32_t n_inputs;
  uint32_t n_outputs;
  uint32_t n_speakers;
  UsatVector directions[PLAIN_MAX_DIRECTIONS];
  UsatVector speakers[PLAIN_MAX_SIZE];
  double weights[PLAIN_MAX_DIRECTIONS]; ///< Each term is the sum over the directions with these
  double encoding[PLAIN_MAX_DIRECTIONS][PLAIN_MAX_SIZE];
  bool has_decoding;
  double decoding[PLAIN_MAX_SIZE][PLAIN_MAX_SIZE];
  double matrix[PLAIN_MAX_SIZE][PLAIN_MAX_SIZE];
  double max_boost_db;
} PlainProblem;

void plain_terms(const PlainProblem* problem, double terms[USAT_N_TERMS]);

#endif
