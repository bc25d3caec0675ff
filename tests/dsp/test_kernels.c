// SPDX-License-Identifier: ISC

/** Every SIMD kernel against the plain one, and that against the definition of a matrix product. */

#include "core/dsp/kernels/kernels.h"
#include "core/play/rotation.h"
#include "tests/support/check.h"
#include "tests/support/simd_name.h"

enum { N_CHANNELS = 128 };

typedef struct {
  UsatChannel channels[N_CHANNELS];
} Bus;

extern const UsatKernels kernels_plain;
extern const UsatKernels kernels_sixteen;

static const uint32_t lengths[] = {0, 1, 3, 4, 7, 8, 9, 15, 16, 17, 31, 33, 47, USAT_CHUNK_FRAMES};

static void randomise(float* values, size_t n, uint64_t* seed) {
  for (size_t i = 0; i < n; ++i) {
    values[i] = (float)random_between(seed, -1, 1);
  }
}

static void randomise_bus(Bus* bus, uint64_t* seed) {
  for (uint32_t i = 0; i < N_CHANNELS; ++i) {
    randomise(bus->channels[i].samples, USAT_CHUNK_FRAMES, seed);
    randomise(bus->channels[i].low_band, USAT_CHUNK_FRAMES, seed);
  }
}

static void assert_same_bus(const Bus* actual, const Bus* expected, uint32_t n_channels,
                            uint32_t n_frames, double tolerance) {
  for (uint32_t i = 0; i < n_channels * n_frames; ++i) {
    const UsatChannel* const ours = &actual->channels[i / n_frames];
    const UsatChannel* const theirs = &expected->channels[i / n_frames];
    assert_near(ours->samples[i % n_frames], theirs->samples[i % n_frames], tolerance);
    assert_near(ours->low_band[i % n_frames], theirs->low_band[i % n_frames], tolerance);
  }
}

static void copies_sanitise_and_keep_to_their_frames(void** state) {
  const UsatKernels* const kernels = *state;
  const float garbage[] = {NAN, INFINITY, -INFINITY, 3e38f, -1e11f};
  uint64_t seed = 1;
  for (uint32_t n_frames = 0; n_frames <= USAT_CHUNK_FRAMES; ++n_frames) {
    // Exact sizes and an odd start, so that a sanitizer sees any stray access.
    float* const source = calloc(n_frames + 1, sizeof(float));
    float target[USAT_CHUNK_FRAMES + 2] = {0};
    assert_non_null(source);
    randomise(source, n_frames + 1, &seed);
    for (uint32_t i = 1; i <= n_frames; i += 3) {
      source[i] = garbage[i % USAT_COUNT(garbage)];
    }
    target[0] = target[n_frames + 1] = 7.0f;
    UsatChannel bus[2];
    memset(bus, 0xFF, sizeof bus);
    kernels->copy_in(bus, (const float*[]){source, NULL}, 2, 1, n_frames);
    UsatChannel unsafe[2];
    memcpy(unsafe[1].samples, source + 1, n_frames * sizeof(float));
    kernels->copy_out((float*[]){NULL, target}, unsafe, (float[]){1.0f, 0.5f}, 2, 1, n_frames);
    for (uint32_t i = 1; i <= n_frames; ++i) {
      const float sanitised = i % 3 == 1 ? 0.0f : source[i];
      assert_near(bus[0].samples[i - 1], sanitised, 0);
      assert_near(bus[1].samples[i - 1], 0, 0);
      assert_near(target[i], 0.5f * sanitised, 0);
    }
    kernels->clear_out((float*[]){NULL, target + 1}, 2, n_frames);
    for (uint32_t i = 1; i <= n_frames; ++i) {
      assert_near(target[i], 0, 0);
    }
    assert_true(target[0] == 7.0f && target[n_frames + 1] == 7.0f);
    free(source);
  }
}

static UsatMatrix random_matrix(uint32_t n_rows, uint32_t n_columns, double density,
                                uint64_t* seed) {
  UsatMatrix matrix;
  UsatError error;
  assert_ok(usat_matrix_init(&matrix, n_rows, n_columns, &error), error);
  for (size_t i = 0; i < usat_matrix_size(&matrix); ++i) {
    if (random_between(seed, 0, 1) < density) {
      randomise(&matrix.values[i], 1, seed);
    }
  }
  return matrix;
}

/** Give each of the last rows the gains of an earlier one, with every `period`-th sign inverted. */
static void mirror_rows(UsatMatrix* matrix, uint32_t n_mirrors, uint32_t period) {
  for (uint32_t row = 0; row < n_mirrors; ++row) {
    const float* const source = usat_matrix_row(matrix, row);
    float* const target = usat_matrix_row(matrix, matrix->n_rows - 1 - row);
    for (uint32_t column = 0; column < matrix->n_columns; ++column) {
      target[column] = (column + 1) % period ? source[column] : -source[column];
    }
  }
}

static void multiply(const UsatMatrix* gains, const UsatMatrix* low_gains, const Bus* sources,
                     Bus* targets) {
  for (uint32_t row = 0; row < gains->n_rows; ++row) {
    for (uint32_t frame = 0; frame < USAT_CHUNK_FRAMES; ++frame) {
      double sum = 0.0;
      for (uint32_t column = 0; column < gains->n_columns; ++column) {
        const UsatChannel* const source = &sources->channels[column];
        sum += (double)usat_matrix_row(gains, row)[column] * source->samples[frame] +
               (double)usat_matrix_row(low_gains, row)[column] * source->low_band[frame];
      }
      targets->channels[row].samples[frame] = (float)sum;
    }
  }
}

static void assert_mix_is_product(const UsatKernels* kernels, const UsatMatrix* gains,
                                  const UsatMatrix* low_gains, uint64_t* seed) {
  static Bus sources;
  static Bus expected;
  static Bus whole;
  static Bus part;
  randomise_bus(&sources, seed);
  UsatMix mix;
  UsatError error;
  assert_ok(usat_mix_init(&mix, gains, low_gains, &error), error);
  multiply(gains, low_gains, &sources, &expected);
  kernels->mix(&mix, sources.channels, whole.channels, USAT_CHUNK_FRAMES);
  assert_same_bus(&whole, &expected, gains->n_rows, USAT_CHUNK_FRAMES, 1e-5);
  for (size_t i = 0; i < USAT_COUNT(lengths); ++i) {
    memset(&part, 0, gains->n_rows * sizeof(UsatChannel));
    kernels->mix(&mix, sources.channels, part.channels, lengths[i]);
    assert_same_bus(&part, &whole, gains->n_rows, lengths[i], 0);
  }
  usat_mix_clear(&mix);
}

static void mix_is_the_matrix_product(void** state) {
  const double densities[] = {1.0, 0.8, 0.1, 0.0};
  const uint32_t periods[] = {2, 3, 1, N_CHANNELS};
  uint64_t seed = 2;
  for (uint32_t trial = 0; trial < 32; ++trial) {
    const uint32_t n_rows = trial ? 1 + trial / 2 : N_CHANNELS;
    const uint32_t n_columns = trial ? (uint32_t)random_between(&seed, 1, 40) : N_CHANNELS;
    const double density = trial % 2 ? densities[trial / 2 % 4] : 1.0;
    UsatMatrix gains = random_matrix(n_rows, n_columns, density, &seed);
    UsatMatrix low_gains = random_matrix(n_rows, n_columns, trial % 3 == 1 ? 0.9 : 0.0, &seed);
    assert_mix_is_product(*state, &gains, &low_gains, &seed);
    // Rows are mirrors only if they are so in both bands.
    mirror_rows(&gains, n_rows / 2, periods[trial / 3 % 4]);
    mirror_rows(&low_gains, n_rows / 3, 2);
    assert_mix_is_product(*state, &gains, &low_gains, &seed);
    usat_matrix_clear(&gains);
    usat_matrix_clear(&low_gains);
  }
}

static size_t count_products(const UsatMatrix* gains) {
  UsatMix mix;
  UsatError error;
  assert_ok(usat_mix_init(&mix, gains, &(UsatMatrix){0}, &error), error);
  size_t n_products = 0;
  for (uint32_t i = 0; i < mix.n_groups; ++i) {
    n_products += mix.groups[i].n_rows * mix.groups[i].n_columns;
  }
  usat_mix_clear(&mix);
  return n_products;
}

static void zeros_and_mirrors_cost_nothing(void** state) {
  (void)state;
  uint64_t seed = 4;
  UsatMatrix gains = random_matrix(16, 16, 0.0, &seed);
  for (uint32_t row = 0; row < 10; ++row) {
    usat_matrix_row(&gains, row)[15 - row] = 1.0f;
  }
  assert_int_equal(count_products(&gains), 10);
  randomise(gains.values, usat_matrix_size(&gains), &seed);
  assert_int_equal(count_products(&gains), 16 * 16);
  mirror_rows(&gains, 8, 2);
  assert_int_equal(count_products(&gains), 8 * 16);
  usat_matrix_clear(&gains);
}

static void blend_and_add_ramped_match_the_plain_ones(void** state) {
  const UsatKernels* const sets[] = {*state, &kernels_plain};
  static Bus source;
  static Bus buses[2];
  float weights[USAT_CHUNK_FRAMES];
  float gains[2 * N_CHANNELS];
  uint64_t seed = 3;
  randomise_bus(&source, &seed);
  randomise(weights, USAT_COUNT(weights), &seed);
  randomise(gains, USAT_COUNT(gains), &seed);
  for (uint32_t i = 0; i < USAT_COUNT(lengths); ++i) {
    randomise_bus(&buses[0], &seed);
    buses[1] = buses[0];
    for (unsigned j = 0; j < 2; ++j) {
      sets[j]->blend(buses[j].channels, source.channels, i + 1, weights, lengths[i]);
      sets[j]->add_ramped(buses[j].channels, i + 1, source.channels[0].low_band, gains,
                          gains + N_CHANNELS, weights, lengths[i]);
    }
    assert_same_bus(&buses[0], &buses[1], i + 1, lengths[i], 1e-6);
  }
}

static void assert_filters_match(const UsatKernels* kernels, uint32_t n_channels) {
  const UsatKernels* const sets[] = {kernels, &kernels_plain};
  static UsatCascade cascade;
  static UsatFilter filters[2][2];
  static Bus buses[2];
  usat_near_field_init(&cascade);
  memset(filters, 0, sizeof filters);
  float weights[USAT_CHUNK_FRAMES];
  for (uint32_t i = 0; i < USAT_CHUNK_FRAMES; ++i) {
    weights[i] = (float)i / USAT_CHUNK_FRAMES;
  }
  uint64_t seed = n_channels;
  for (size_t i = 0; i < USAT_COUNT(lengths); ++i) {
    randomise_bus(&buses[0], &seed);
    buses[0].channels[0].samples[0] = NAN;
    buses[0].channels[0].samples[1] = INFINITY;
    buses[1] = buses[0];
    for (unsigned j = 0; j < 2; ++j) {
      UsatFilter* const pair = filters[j];
      usat_sweep_set(&pair[0].sweep, i % 3 == 2 ? 0.0f : 0.02f, 0.02f, weights, lengths[i]);
      pair[1].sweep = pair[0].sweep;
      sets[j]->filter(&cascade, i % 4 == 1 ? NULL : &pair[0], i % 4 == 3 ? NULL : &pair[1],
                      buses[j].channels, n_channels, lengths[i]);
    }
    assert_same_bus(&buses[0], &buses[1], n_channels, lengths[i], 1e-5);
  }
}

static void filters_match_the_plain_ones(void** state) {
  const uint32_t widths[] = {1, 4, 9, 16, 17, 36, 121, N_CHANNELS};
  for (size_t i = 0; i < USAT_COUNT(widths); ++i) {
    assert_filters_match(*state, widths[i]);
  }
}

static void rotation_matches_the_plain_one(void** state) {
  const UsatKernels* const sets[] = {*state, &kernels_plain};
  static UsatRotator rotator;
  static Bus buses[2];
  UsatRotation rotation;
  usat_rotation_init(&rotation, 100);
  uint64_t seed = 6;
  for (uint32_t i = 0; i < 2 * USAT_COUNT(lengths); ++i) {
    const uint32_t n_frames = lengths[i / 2];
    usat_rotator_design(&rotator, 1 + i % USAT_MAX_ORDER,
                        i == 2 ? USAT_CONVENTION_FUMA : USAT_CONVENTION_N3D);
    usat_rotation_set_target(
        &rotation, &(UsatOrientation){.yaw_deg = (float)random_between(&seed, -180, 180)}, false);
    usat_rotation_advance(&rotation, USAT_CHUNK_FRAMES);
    randomise_bus(&buses[0], &seed);
    buses[1] = buses[0];
    for (unsigned j = 0; j < 2; ++j) {
      sets[j]->rotate(&rotator, &rotation.gamma, i % 3 != 0, buses[j].channels, n_frames);
    }
    assert_same_bus(&buses[0], &buses[1], N_CHANNELS, n_frames, 2e-5);
  }
}

static int test_set(const char* name, const UsatKernels* set) {
  UsatKernels kernels = *set;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(copies_sanitise_and_keep_to_their_frames, &kernels),
      cmocka_unit_test_prestate(mix_is_the_matrix_product, &kernels),
      cmocka_unit_test_prestate(blend_and_add_ramped_match_the_plain_ones, &kernels),
      cmocka_unit_test_prestate(filters_match_the_plain_ones, &kernels),
      cmocka_unit_test_prestate(rotation_matches_the_plain_one, &kernels),
  };
  // The last three compare with the plain kernels, so they say nothing about those.
  const size_t n_tests = USAT_COUNT(tests) - (set == &kernels_plain ? 3 : 0);
  print_message("Kernels: %s\n", name);
  return _cmocka_run_group_tests(name, tests, n_tests, NULL, NULL);
}

int main(void) {
  const struct CMUnitTest packing[] = {cmocka_unit_test(zeros_and_mirrors_cost_nothing)};
  int n_failed = cmocka_run_group_tests(packing, NULL, NULL);
  n_failed += test_set("plain", &kernels_plain);
  n_failed += test_set("16 lanes", &kernels_sixteen);
  for (UsatSimdLevel level = USAT_SIMD_BASELINE; level <= usat_simd_level(); ++level) {
    n_failed += test_set(simd_name(level), usat_kernels(level));
  }
  return n_failed;
}
