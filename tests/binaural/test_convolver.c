// SPDX-License-Identifier: ISC

/* The convolver at every vector width, against the sum that defines it. */

#include "core/dsp/convolution/convolver.h"
#include "tests/support/check.h"

enum { N_FRAMES = 1500, MAX_CHANNELS = 37, N_GLIDE_TAPS = 100 };

typedef struct {
  float ears[2][N_FRAMES];
} Heard;

static float inputs[MAX_CHANNELS][N_FRAMES];

static const float unturned[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
static const float turned_left[9] = {0, -1, 0, 1, 0, 0, 0, 0, 1};

static void fill_inputs(uint64_t seed) {
  for (size_t i = 0; i < (size_t)MAX_CHANNELS * N_FRAMES; ++i) {
    inputs[i / N_FRAMES][i % N_FRAMES] = (float)random_between(&seed, -1, 1);
  }
}

/** Of each four channels, one is alike in both ears, one opposite, and one has a gain of 0. */
static UsatConvolverDesign random_design(uint32_t n_channels, uint32_t n_taps, uint64_t seed) {
  UsatConvolverDesign design = {.sample_rate_hz = 48000, .simd_level = usat_simd_level()};
  assert_int_equal(usat_matrix_init(&design.taps, 2 * n_channels, n_taps, NULL), USAT_OK);
  for (uint32_t i = 0; i < n_channels; ++i) {
    float* const pair = usat_matrix_row(&design.taps, 2 * i);
    for (uint32_t tap = 0; tap < 2 * n_taps; ++tap) {
      pair[tap] = (float)random_between(&seed, -0.1, 0.1);
      if (tap >= n_taps && i % 2) {
        pair[tap] = i % 4 == 1 ? pair[tap - n_taps] : -pair[tap - n_taps];
      }
    }
    design.gains[i] = i % 4 == 2 ? 0.0f : (float)random_between(&seed, 0.5, 1);
  }
  return design;
}

static UsatConvolver* convolver_of(const UsatConvolverDesign* design) {
  UsatConvolver* convolver = NULL;
  UsatError error;
  assert_ok(usat_convolver_new(design, &convolver, &error), error);
  return convolver;
}

/** In place, in whole chunks if `seed` is 0, and else in random ones. */
static void run(UsatConvolver* convolver, uint32_t start, uint32_t end, uint64_t seed,
                Heard* heard) {
  static UsatChannel bus[MAX_CHANNELS];
  while (start < end) {
    const uint32_t wanted = seed ? (uint32_t)random_between(&seed, 1, 65) : USAT_CHUNK_FRAMES;
    const uint32_t n_frames = usat_smaller(wanted, end - start);
    for (uint32_t i = 0; i < MAX_CHANNELS; ++i) {
      memcpy(bus[i].samples, inputs[i] + start, n_frames * sizeof(float));
    }
    usat_convolver_run(convolver, bus, bus, n_frames);
    for (uint32_t ear = 0; ear < 2; ++ear) {
      memcpy(heard->ears[ear] + start, bus[ear].samples, n_frames * sizeof(float));
    }
    start += n_frames;
  }
}

static double plain_sum(const UsatConvolverDesign* design, uint32_t ear, uint32_t frame) {
  double sum = 0.0;
  for (uint32_t i = 0; i < design->taps.n_rows / 2; ++i) {
    const float* const taps = usat_matrix_row(&design->taps, 2 * i + ear);
    for (uint32_t tap = 0; tap <= frame && tap < design->taps.n_columns; ++tap) {
      sum += (double)design->gains[i] * taps[tap] * inputs[i][frame - tap];
    }
  }
  return sum;
}

static void assert_same_from(const Heard* a, const Heard* b, uint32_t start) {
  for (uint32_t frame = start; frame < N_FRAMES; ++frame) {
    assert_near(a->ears[0][frame], b->ears[0][frame], 0);
    assert_near(a->ears[1][frame], b->ears[1][frame], 0);
  }
}

static void convolves_however_the_frames_are_split(void** state) {
  (void)state;
  static const uint32_t shapes[][2] = {{1, 1},  {2, 43},   {5, 64},   {16, 65},
                                       {3, 66}, {17, 236}, {37, 256}, {4, 1024}};
  fill_inputs(1);
  for (size_t i = 0; i < USAT_COUNT(shapes); ++i) {
    UsatConvolverDesign design = random_design(shapes[i][0], shapes[i][1], i);
    for (design.simd_level = USAT_SIMD_BASELINE; design.simd_level <= usat_simd_level();
         ++design.simd_level) {
      UsatConvolver* const convolver = convolver_of(&design);
      Heard whole;
      Heard split;
      run(convolver, 0, N_FRAMES, 0, &whole);
      usat_convolver_reset(convolver);
      run(convolver, 0, N_FRAMES, 7, &split);
      assert_same_from(&whole, &split, 0);
      for (uint32_t frame = 0; frame < N_FRAMES; frame += frame < 140 ? 1 : 13) {
        assert_near(whole.ears[0][frame], plain_sum(&design, 0, frame), 1e-5);
        assert_near(whole.ears[1][frame], plain_sum(&design, 1, frame), 1e-5);
      }
      assert_int_equal(usat_convolver_tail_frames(convolver), shapes[i][1] - 1);
      usat_convolver_free(convolver);
    }
    usat_matrix_clear(&design.taps);
  }
}

/** The left ear gets a direction's x at once, and the right its y at the last tap. */
static void respond(const void* context, const float direction[3], float* taps) {
  (void)context;
  memset(taps, 0, sizeof(float) * 2 * N_GLIDE_TAPS);
  taps[0] = direction[0];
  taps[2 * N_GLIDE_TAPS - 1] = direction[1];
}

static void count_release(void* context) {
  ++*(int*)context;
}

/** All channels are in front, but the last, which has no direction. */
static UsatConvolverDesign turning_design(uint32_t n_channels, void* n_releases) {
  UsatConvolverDesign design = random_design(n_channels, N_GLIDE_TAPS, 3);
  design.responder = (UsatHrirSource){respond, count_release, n_releases};
  for (uint32_t i = 0; i + 1 < n_channels; ++i) {
    design.directions[i][0] = 1.0f;
  }
  return design;
}

static void a_rotate_there_and_back_changes_no_bit(void** state) {
  (void)state;
  int n_releases = 0;
  UsatConvolverDesign design = turning_design(9, &n_releases);
  design.sample_rate_hz = 16000;
  UsatConvolver* const convolver = convolver_of(&design);
  design.responder = (UsatHrirSource){0};
  UsatConvolver* const fixed = convolver_of(&design);
  Heard unmoved;
  Heard moved[2];
  fill_inputs(2);
  usat_convolver_set_target(fixed, turned_left, 0, 0);
  run(fixed, 0, N_FRAMES, 0, &unmoved);
  for (uint32_t seed = 0; seed < 2; ++seed) {
    usat_convolver_reset(convolver);
    run(convolver, 0, 100, seed, &moved[seed]);
    usat_convolver_set_target(convolver, turned_left, 0, 0);
    run(convolver, 100, 500, seed, &moved[seed]);
    usat_convolver_set_target(convolver, unturned, 0, 0);
    run(convolver, 500, N_FRAMES, seed, &moved[seed]);
  }
  assert_same_from(&moved[0], &moved[1], 0);
  assert_memory_equal(moved[0].ears[0], unmoved.ears[0], 100 * sizeof(float));
  assert_true(fabsf(moved[0].ears[0][450] - unmoved.ears[0][450]) > 1e-3f);
  assert_same_from(&moved[0], &unmoved, 1000);
  usat_convolver_free(fixed);
  usat_convolver_free(convolver);
  assert_int_equal(n_releases, 1);
  usat_matrix_clear(&design.taps);
}

static void an_object_starts_at_its_aim_and_glides_from_there(void** state) {
  (void)state;
  int n_releases = 0;
  UsatConvolverDesign design = turning_design(1, &n_releases);
  design.is_object = true;
  design.gains[0] = design.directions[0][0] = 1.0f;
  UsatConvolver* const convolver = convolver_of(&design);
  for (uint32_t frame = 0; frame < N_FRAMES; ++frame) {
    inputs[0][frame] = 1.0f;
  }
  Heard heard;
  usat_convolver_set_target(convolver, unturned, 60, 0);
  run(convolver, 0, 200, 5, &heard);
  usat_convolver_set_target(convolver, turned_left, 90, 0);
  run(convolver, 200, N_FRAMES, 5, &heard);

  assert_near(heard.ears[0][0], 0.5, 1e-5);
  assert_near(heard.ears[1][N_GLIDE_TAPS - 1], sqrt(0.75), 1e-5);
  assert_near(heard.ears[0][900], -1, 1e-5);
  assert_near(heard.ears[1][1000], 0, 1e-5);
  for (uint32_t frame = N_GLIDE_TAPS; frame < N_FRAMES; ++frame) {
    assert_near(heard.ears[0][frame], heard.ears[0][frame - 1], 0.004);
    assert_near(heard.ears[1][frame], heard.ears[1][frame - 1], 0.004);
  }
  usat_convolver_free(convolver);
  usat_matrix_clear(&design.taps);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(convolves_however_the_frames_are_split),
      cmocka_unit_test(a_rotate_there_and_back_changes_no_bit),
      cmocka_unit_test(an_object_starts_at_its_aim_and_glides_from_there),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
