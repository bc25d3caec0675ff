// SPDX-License-Identifier: ISC

// Known values pin the plain cost. That, and its finite differences, then pin every kernel.

#include "core/solve/cost/cost.h"
#include "core/solve/figures.h"
#include "tests/solve/known_values.h"
#include "tests/solve/plain_cost.h"
#include "tests/support/check.h"

enum { MAX_ENTRIES = PLAIN_MAX_SIZE * PLAIN_MAX_SIZE };

static PlainProblem known_problem(bool transcodes) {
  PlainProblem problem = {.n_directions = USAT_COUNT(known_directions),
                          .n_inputs = 4,
                          .n_outputs = transcodes ? 4 : USAT_COUNT(known_speakers),
                          .n_speakers = USAT_COUNT(known_speakers),
                          .has_decoding = transcodes,
                          .max_boost_db = 3};
  for (uint32_t l = 0; l < problem.n_directions; ++l) {
    const UsatVector v = usat_direction(known_directions[l][0], known_directions[l][1]);
    problem.directions[l] = v;
    problem.weights[l] = known_weights[l] / problem.n_directions;
    memcpy(problem.encoding[l], (double[]){1, v.y, v.z, v.x}, sizeof(double[4]));
  }
  for (uint32_t p = 0; p < problem.n_speakers; ++p) {
    problem.speakers[p] = usat_direction(known_speakers[p][0], known_speakers[p][1]);
    memcpy(problem.decoding[p], transcode_decoding[p], sizeof(double[4]));
  }
  for (uint32_t n = 0; n < problem.n_outputs; ++n) {
    memcpy(problem.matrix[n], transcodes ? transcode_matrix[n] : decode_matrix[n],
           sizeof(double[4]));
  }
  return problem;
}

/** Of each three directions, two mirror each other and one has no image. */
static UsatVector partly_mirrored(uint32_t i) {
  const uint32_t group = i / 3;
  return usat_direction(i % 3 == 1 ? -10.0 - 6 * group : 10.0 + 6 * group, i % 3 == 2 ? 50 : -5);
}

/** Several blocks, and sizes that leave a remainder in every tile. */
static PlainProblem awkward_problem(uint32_t n_speakers, bool transcodes) {
  uint64_t seed = n_speakers;
  PlainProblem problem = {.n_directions = 71,
                          .n_inputs = 19,
                          .n_outputs = transcodes ? 9 : n_speakers,
                          .n_speakers = n_speakers,
                          .has_decoding = transcodes,
                          .max_boost_db = -12};
  for (uint32_t l = 0; l < problem.n_directions; ++l) {
    problem.directions[l] = partly_mirrored(l);
    problem.weights[l] = random_between(&seed, 0, 0.03);
    for (uint32_t m = 0; m < problem.n_inputs; ++m) {
      problem.encoding[l][m] = m ? random_between(&seed, -0.3, 0.3) : 1;
    }
  }
  for (uint32_t p = 0; p < PLAIN_MAX_SIZE; ++p) {
    problem.speakers[p] = partly_mirrored(p);
    for (uint32_t m = 0; m < PLAIN_MAX_SIZE; ++m) {
      problem.decoding[p][m] = random_between(&seed, -0.3, 0.6);
      problem.matrix[p][m] = m ? random_between(&seed, -0.4, 0.4) : 0.45;
    }
  }
  return problem;
}

static void to_floats(float* target, const double (*rows)[PLAIN_MAX_SIZE], uint32_t n_rows,
                      uint32_t n_columns) {
  for (uint32_t i = 0; i < n_rows * n_columns; ++i) {
    target[i] = (float)rows[i / n_columns][i % n_columns];
  }
}

static double evaluate_term(const PlainProblem* problem, bool is_sparse, UsatSimdLevel level,
                            uint32_t term, const UsatBaseline* baseline, float* gradient) {
  float encoding[PLAIN_MAX_DIRECTIONS * PLAIN_MAX_SIZE];
  float decoding[MAX_ENTRIES];
  float matrix[MAX_ENTRIES];
  float weights[USAT_N_COST_TERMS * PLAIN_MAX_DIRECTIONS];
  to_floats(encoding, problem->encoding, problem->n_directions, problem->n_inputs);
  to_floats(decoding, problem->decoding, problem->n_speakers, problem->n_outputs);
  to_floats(matrix, problem->matrix, problem->n_outputs, problem->n_inputs);
  for (uint32_t i = 0; i < USAT_N_COST_TERMS * problem->n_directions; ++i) {
    weights[i] = (float)problem->weights[i % problem->n_directions];
  }
  const UsatMatrix g = {problem->n_directions, problem->n_inputs, encoding};
  const UsatMatrix dspk = {problem->n_speakers, problem->n_outputs,
                           problem->has_decoding ? decoding : NULL};
  const UsatMatrix support = {problem->n_outputs, problem->n_inputs, matrix};
  UsatCost* const cost = usat_cost_new(
      &(UsatCostSpec){.directions = problem->directions,
                      .encoding = &g,
                      .n_speakers = problem->n_speakers,
                      .speakers = problem->speakers,
                      .decoding = &dspk,
                      .support = is_sparse ? &support : NULL,
                      .mirrors = is_sparse ? USAT_MIRRORS_IGNORED : USAT_MIRRORS_PAIRED,
                      .simd_level = level});
  UsatObjective objective = {.max_boost_db = (float)problem->max_boost_db,
                             .weights = &(UsatWeights){USAT_N_COST_TERMS, g.n_rows, weights},
                             .baseline = baseline};
  objective.coefficients[term] = 1.0f;
  usat_cost_set(cost, &objective);
  const double value = usat_cost_evaluate(cost, matrix, gradient);
  usat_cost_free(cost);
  return value;
}

static void find_gradient(PlainProblem problem, double derivatives[][USAT_N_TERMS]) {
  const double step = 1e-7;
  for (uint32_t i = 0; i < problem.n_outputs * problem.n_inputs; ++i) {
    double* const entry = &problem.matrix[i / problem.n_inputs][i % problem.n_inputs];
    double below[USAT_N_TERMS];
    *entry -= step;
    plain_terms(&problem, below);
    *entry += 2 * step;
    plain_terms(&problem, derivatives[i]);
    *entry -= step;
    for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
      derivatives[i][term] = (derivatives[i][term] - below[term]) / (2 * step);
    }
  }
}

static void check_kernels(const PlainProblem* problem, bool is_sparse) {
  double values[USAT_N_TERMS];
  double derivatives[MAX_ENTRIES][USAT_N_TERMS];
  plain_terms(problem, values);
  find_gradient(*problem, derivatives);
  const uint32_t size = problem->n_outputs * problem->n_inputs;
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    if (is_sparse && (term == USAT_TERM_SYMMETRY_LIN || term == USAT_TERM_SYMMETRY_QUAD)) {
      continue;
    }
    double steepest = 0;
    for (uint32_t i = 0; i < size; ++i) {
      steepest = fmax(steepest, fabs(derivatives[i][term]));
    }
    assert_true(values[term] > 0 && steepest > 0);
    for (UsatSimdLevel level = USAT_SIMD_PLAIN; level <= usat_simd_level(); ++level) {
      float gradient[MAX_ENTRIES];
      assert_near(evaluate_term(problem, is_sparse, level, term, NULL, gradient), values[term],
                  1e-5 * values[term]);
      for (uint32_t i = 0; i < size; ++i) {
        if (!is_sparse || problem->matrix[i / problem->n_inputs][i % problem->n_inputs] != 0) {
          assert_near(gradient[i], derivatives[i][term], 1e-4 * steepest);
        }
      }
    }
  }
}

static void every_term_has_its_known_value(void** state) {
  (void)state;
  for (int transcodes = 0; transcodes < 2; ++transcodes) {
    const PlainProblem problem = known_problem(transcodes);
    const double* const known = transcodes ? transcode_terms : decode_terms;
    double values[USAT_N_TERMS];
    plain_terms(&problem, values);
    for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
      assert_near(values[term], known[term], 2e-9 * known[term]);
    }
    check_kernels(&problem, false);
  }
}

static void kernels_cope_with_awkward_sizes(void** state) {
  (void)state;
  for (uint32_t n_speakers = 8; n_speakers <= 12; ++n_speakers) {
    const PlainProblem problem = awkward_problem(n_speakers, n_speakers == 12);
    check_kernels(&problem, false);
  }
}

/** Each direction uses three neighbouring inputs, and each of those feeds four speakers. */
static void a_sparse_cost_is_the_same_cost(void** state) {
  (void)state;
  PlainProblem problem = awkward_problem(22, false);
  uint64_t seed = 4;
  for (uint32_t m = 0; m < problem.n_inputs; ++m) {
    for (uint32_t l = 0; l < problem.n_directions; ++l) {
      problem.encoding[l][m] = m - l * 17 / 71 < 3 ? random_between(&seed, 0.2, 0.8) : 0;
    }
    for (uint32_t p = 0; p < problem.n_speakers; ++p) {
      problem.matrix[p][m] = p - m < 4 ? random_between(&seed, p == m ? -0.3 : 0.3, 0.6) : 0;
    }
  }
  check_kernels(&problem, true);
}

/** A tuned decoder's problem, whose matrix is wider and less true than its reference. */
typedef struct {
  PlainProblem problem;
  float reference[MAX_ENTRIES];
  float coupling[MAX_ENTRIES];
} Decoder;

static void make_decoder(Decoder* decoder) {
  enum { N = 7, M = 4 };
  PlainProblem* const problem = &decoder->problem;
  *problem = (PlainProblem){.n_directions = 71, .n_inputs = M, .n_outputs = N, .n_speakers = N};
  usat_fibonacci_sphere(problem->directions, problem->n_directions);
  usat_fibonacci_sphere(problem->speakers, N);
  uint64_t seed = 9;
  for (uint32_t l = 0; l < problem->n_directions; ++l) {
    const UsatVector v = problem->directions[l];
    problem->weights[l] = random_between(&seed, 0, 0.03);
    memcpy(problem->encoding[l], (double[]){1, v.y, v.z, v.x}, sizeof(double[M]));
  }
  for (uint32_t i = 0; i < N * M; ++i) {
    const UsatVector u = problem->speakers[i / M];
    decoder->reference[i] = (float)(0.4 * (double[]){0.6, u.y, u.z, u.x}[i % M]);
    problem->matrix[i / M][i % M] = decoder->reference[i] + random_between(&seed, -0.3, 0.2);
  }
  for (uint32_t i = 0; i < N * N; ++i) {
    decoder->coupling[i] = i / N == i % N ? 2.0f : -0.5f * (float)((i / N + i % N) % 3 == 0);
  }
}

static double decoder_term(Decoder* decoder, UsatSimdLevel level, uint32_t term, float* gradient) {
  const uint32_t n = decoder->problem.n_outputs;
  const UsatMatrix reference = {n, decoder->problem.n_inputs, decoder->reference};
  const UsatBaseline baseline = {&reference, &reference, {n, n, decoder->coupling}, {1, 2, 3, 4}};
  return evaluate_term(&decoder->problem, false, level, term, &baseline, gradient);
}

static void a_decoders_own_terms_have_their_gradients(void** state) {
  (void)state;
  Decoder decoder;
  make_decoder(&decoder);
  const uint32_t n_inputs = decoder.problem.n_inputs;
  const double step = 1e-3;
  for (UsatSimdLevel level = USAT_SIMD_PLAIN; level <= usat_simd_level(); ++level) {
    for (uint32_t term = USAT_N_TERMS; term < USAT_N_COST_TERMS; ++term) {
      float gradient[MAX_ENTRIES];
      float unused[MAX_ENTRIES];
      const double value = decoder_term(&decoder, level, term, gradient);
      assert_true(value > 0);
      assert_near(value, decoder_term(&decoder, USAT_SIMD_PLAIN, term, unused), 1e-3 * value);
      for (uint32_t i = 0; i < decoder.problem.n_outputs * n_inputs; ++i) {
        double* const entry = &decoder.problem.matrix[i / n_inputs][i % n_inputs];
        *entry += step;
        const double above = decoder_term(&decoder, level, term, unused);
        *entry -= 2 * step;
        const double below = decoder_term(&decoder, level, term, unused);
        *entry += step;
        assert_near(gradient[i], (above - below) / (2 * step), 5e-3 * value);
      }
    }
  }
}

static void a_decoder_that_beats_its_reference_is_not_limited(void** state) {
  (void)state;
  Decoder decoder;
  make_decoder(&decoder);
  const uint32_t n_inputs = decoder.problem.n_inputs;
  for (uint32_t i = 0; i < decoder.problem.n_outputs * n_inputs; ++i) {
    double* const entry = &decoder.problem.matrix[i / n_inputs][i % n_inputs];
    const float better = decoder.reference[i];
    decoder.reference[i] = (float)*entry;
    *entry = better;
  }
  float gradient[MAX_ENTRIES];
  assert_true(decoder_term(&decoder, usat_simd_level(), USAT_TERM_DOME_LIMITS, gradient) == 0);
}

static void figures_are_percentiles(void** state) {
  (void)state;
  // A shuffled ramp of levels and errors from 0 to 100, and one width throughout.
  UsatQuality qualities[101];
  float scratch[4 * 101];
  for (uint32_t i = 0; i < 101; ++i) {
    const double rank = i * 37 % 101;
    qualities[i] = usat_quality(pow(10, rank / 10), -pow(10, rank / 40),
                                usat_scaled(usat_direction(rank, 0), 0.5), usat_direction(0, 0));
  }
  const UsatFigures figures = usat_figures(qualities, 101, scratch);
  assert_near(figures.level_median_db, 50, 1e-3);
  assert_near(figures.level_spread_db, 90, 1e-3);
  assert_near(figures.bass_spread_db, 45, 1e-3);
  assert_near(figures.width_median_deg, 45, 1e-3);
  assert_near(figures.error_median_deg, 50, 1e-3);
  assert_near(figures.error_p95_deg, 95, 1e-3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_term_has_its_known_value),
      cmocka_unit_test(kernels_cope_with_awkward_sizes),
      cmocka_unit_test(a_sparse_cost_is_the_same_cost),
      cmocka_unit_test(a_decoders_own_terms_have_their_gradients),
      cmocka_unit_test(a_decoder_that_beats_its_reference_is_not_limited),
      cmocka_unit_test(figures_are_percentiles),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
