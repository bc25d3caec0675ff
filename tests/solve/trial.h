// SPDX-License-Identifier: ISC

/** A solve with all that tests ask of it. Every function fails the test on an error. */

#ifndef USAT_TESTS_SOLVE_TRIAL_H
#define USAT_TESTS_SOLVE_TRIAL_H

#include "core/solve/analysis.h"
#include "core/solve/solver.h"
#include "tests/support/check.h"

typedef struct {
  UsatSettings settings;
  UsatSolution solution;
  UsatAnalysis* analysis; ///< Made when first needed
  UsatFormat formats[USAT_N_SIDES];
} Trial;

/** Each format is a name, or speakers such as "30,0 -30,0". */
Trial* trial_new(const char* from, const char* to);

/** A room of 2 to 11 speakers, all out of place but the first, which is exactly L. */
Trial* trial_new_room(const char* from, uint32_t kind, uint64_t* seed);

/** Makes a side a room, as the window does at the first edit of a standard layout. */
UsatLayout* trial_make_room(Trial* trial, UsatSide side);

void trial_free(Trial* trial);

/** Set parameters from text such as "energy=1 auto_tune=off". */
void trial_set(Trial* trial, const char* assignments);

/** Solve again, and return the optimised matrix. */
const UsatMatrix* trial_solve(Trial* trial);

/** trial_new, trial_set and trial_solve. */
Trial* trial_solved(const char* from, const char* to, const char* assignments);

/** One side as the settings now have it. It lasts until the next call for that side. */
const UsatFormat* trial_format(Trial* trial, UsatSide side);

/** The analysis, loaded with `matrix`. */
UsatAnalysis* trial_analysis(Trial* trial, const UsatMatrix* matrix);

/** The gain from one channel to another, both from 1. */
float trial_gain(const Trial* trial, uint32_t input, uint32_t output);

/** The lowest and highest level of the optimised matrix over all that the input holds. */
void trial_level_range(Trial* trial, double* lowest_db, double* highest_db);

double largest_difference(const UsatMatrix* a, const UsatMatrix* b);

#endif
