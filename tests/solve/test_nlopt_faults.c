// SPDX-License-Identifier: ISC

// The linker sends the solver's calls of NLopt here, to stand for other builds of it.

#include "tests/solve/trial.h"

#include <nlopt.h>

static nlopt_result refusal = NLOPT_SUCCESS;
static bool knows_the_name = true;
static int renumbering = 0;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
nlopt_result __real_nlopt_optimize(nlopt_opt optimiser, double* x, double* cost);
nlopt_algorithm __real_nlopt_algorithm_from_string(const char* name);
nlopt_opt __real_nlopt_create(nlopt_algorithm algorithm, unsigned n);

nlopt_result __wrap_nlopt_optimize(nlopt_opt optimiser, double* x, double* cost) {
  return refusal < 0 ? refusal : __real_nlopt_optimize(optimiser, x, cost);
}

nlopt_algorithm __wrap_nlopt_algorithm_from_string(const char* name) {
  return knows_the_name ? (int)__real_nlopt_algorithm_from_string(name) + renumbering : -1;
}

nlopt_opt __wrap_nlopt_create(nlopt_algorithm algorithm, unsigned n) {
  return __real_nlopt_create((int)algorithm - renumbering, n);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static void assert_refused(const char* from, const char* to, const char* assignments) {
  Trial* const trial = trial_new(from, to);
  trial_set(trial, assignments);
  UsatError error;
  assert_int_equal(usat_solve(&trial->settings, &trial->solution, &error), USAT_ERROR_UNSUPPORTED);
  assert_contains(error.message, "NLopt could not run L-BFGS");
  assert_null(trial->solution.optimised.values);
  trial_free(trial);
}

static void a_library_without_lbfgs_gives_a_clear_error(void** state) {
  (void)state;
  static const nlopt_result refusals[] = {NLOPT_INVALID_ARGS, NLOPT_FAILURE};
  for (size_t i = 0; i < USAT_COUNT(refusals); ++i) {
    refusal = refusals[i];
    assert_refused("ambix3", "5.1", "");
    assert_refused("object", "5.1", "auto_tune=off");
  }
  refusal = NLOPT_SUCCESS;
  knows_the_name = false;
  assert_refused("5.1", "ambix1", "");
  knows_the_name = true;
}

static void other_numbers_for_the_algorithms_change_nothing(void** state) {
  (void)state;
  Trial* const usual = trial_solved("ambix3", "5.1", "");
  renumbering = -1;
  Trial* const renumbered = trial_solved("ambix3", "5.1", "");
  renumbering = 0;
  assert_true(usat_matrix_equals(&usual->solution.optimised, &renumbered->solution.optimised));
  trial_free(renumbered);
  trial_free(usual);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_library_without_lbfgs_gives_a_clear_error),
      cmocka_unit_test(other_numbers_for_the_algorithms_change_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
