// SPDX-License-Identifier: ISC

/** Seeded settings that use every field, with numbers that need all their digits. */

#ifndef USAT_TESTS_SETTINGS_RANDOM_SETTINGS_H
#define USAT_TESTS_SETTINGS_RANDOM_SETTINGS_H

#include "core/model/solution.h"

/** Both sides are custom: layouts of `n_channels` speakers, or linear formats that wide. */
void random_settings(uint64_t* seed, uint32_t n_channels, bool is_linear, UsatSettings* settings);

/** A solution of the shape that random_settings() with the same `n_channels` calls for. */
void random_solution(uint64_t* seed, uint32_t n_channels, UsatSolution* solution);

void assert_same_settings(const UsatSettings* a, const UsatSettings* b);

#endif
