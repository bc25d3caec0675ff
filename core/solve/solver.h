// SPDX-License-Identifier: ISC

/** From settings to a solution. */

#ifndef USAT_CORE_SOLVE_SOLVER_H
#define USAT_CORE_SOLVE_SOLVER_H

#include "core/base/cpu.h"
#include "core/model/solution.h"

#include <stdatomic.h>

/** Remembers its last setup, so that a change of coefficient costs the search alone. One thread's.
 */
typedef struct UsatSolver UsatSolver;

/** NULL if memory runs out. */
UsatSolver* usat_solver_new(void);

/** The same with a lower level than the processor's, for tests and benchmarks. */
UsatSolver* usat_solver_new_at(UsatSimdLevel simd_level);

void usat_solver_free(UsatSolver* solver);

/**
 * Solve. The matrices are a pure function of `settings`, whatever the solver did before.
 *
 * `cancel` may be NULL. Once another thread sets it, the call ends with USAT_ERROR_CANCELLED within
 * one step of the search. What `solution` held is overwritten, not released; it
 * is empty on failure. Needs up to 1 MB of stack. [not the audio thread]
 */
UsatStatus usat_solver_run(UsatSolver* solver, const UsatSettings* settings,
                           const atomic_bool* cancel, UsatSolution* solution, UsatError* error);

/** usat_solver_run() for a single solve that nothing cancels. */
UsatStatus usat_solve(const UsatSettings* settings, UsatSolution* solution, UsatError* error);

#endif
