// SPDX-License-Identifier: ISC

/** Blocks are timed as in ITU-R BS.2127. At 1000 Hz, a millisecond is a frame. */

#include "cli/adm/timeline.h"
#include "core/base/grid.h"
#include "tests/support/check.h"

enum { N_FRAMES = 100 };

static SampleBlock bus;

static AdmBlock block_of(double start_ms, double end_ms, float gain) {
  AdmBlock block = adm_default_block;
  block.start_s = start_ms / 1000;
  block.end_s = end_ms / 1000;
  block.gain = gain;
  block.position[2] = 1.0f;
  return block;
}

/** The gain at each frame, on one speaker that plays every direction. */
static void play(AdmItem item, bool is_object, uint32_t step, float* gains) {
  static float ones[USAT_GRID_N_POINTS];
  for (size_t i = 0; i < USAT_COUNT(ones); ++i) {
    ones[i] = 1.0f;
  }
  const AdmPanner panner = {.gains = {USAT_GRID_N_POINTS, 1, ones},
                            .energy_weights = {1},
                            .rotation = {1, 0, 0, 0, 1, 0, 0, 0, 1}};
  AdmTimeline timeline = {
      .item = &item, .sample_rate_hz = 1000, .panner = is_object ? &panner : NULL};
  for (uint32_t first = 0; first < N_FRAMES; first += step) {
    memset(bus.samples[0], 0, step * sizeof(float));
    adm_timeline_mix(&timeline, ones, first, step, &bus);
    memcpy(gains + first, bus.samples[0], step * sizeof(float));
  }
}

/** `points` are frames and their gains. The result must not depend on how frames are split. */
static void expect(AdmItem item, bool is_object, const double (*points)[2], size_t n_points) {
  static const uint32_t steps[] = {N_FRAMES, 25, 1};
  for (size_t i = 0; i < USAT_COUNT(steps); ++i) {
    float gains[N_FRAMES];
    play(item, is_object, steps[i], gains);
    for (size_t j = 0; j < n_points; ++j) {
      assert_near(gains[(int)points[j][0]], points[j][1], 1e-5);
    }
  }
}

#define EXPECT(list, owner, is_object, ...)                                              \
  do {                                                                                   \
    static const double points[][2] = {__VA_ARGS__};                                     \
    expect((AdmItem){.blocks = (list), .n_blocks = USAT_COUNT(list), .object = (owner)}, \
           is_object, points, USAT_COUNT(points));                                       \
  } while (0)

static void objects_ramp_over_their_blocks_and_beds_step(void** state) {
  (void)state;
  const AdmBlock blocks[] = {block_of(10, 20, 1), block_of(20, 60, 0.2f)};
  EXPECT(blocks, adm_default_block, true, {9, 0}, {10, 1}, {20, 1}, {21, 0.98}, {40, 0.6},
         {59, 0.22}, {60, 0});
  EXPECT(blocks, adm_default_block, false, {9, 0}, {19, 1}, {20, 0.2}, {59, 0.2}, {60, 0});
}

static void a_jump_takes_its_interpolation_length(void** state) {
  (void)state;
  AdmBlock blocks[] = {block_of(0, 20, 1), block_of(20, 40, 0.5f), block_of(40, 60, 1),
                       block_of(60, 70, 0)};
  blocks[1].ramp_s = 0.0f;
  blocks[2].ramp_s = 0.005f;
  blocks[3].ramp_s = 1.0f;
  EXPECT(blocks, adm_default_block, true, {19, 1}, {20, 0.5}, {40, 0.5}, {42, 0.7}, {45, 1},
         {59, 1}, {65, 0.5});
}

static void a_gap_is_silent_but_rounding_is_no_gap(void** state) {
  (void)state;
  const AdmBlock blocks[] = {block_of(0, 10, 1), block_of(20, 29.99, 0.5f),
                             block_of(30.01, 50.02, 1), block_of(50.01, 60.01, 0)};
  EXPECT(blocks, adm_default_block, true, {9, 1}, {10, 0}, {19, 0}, {20, 0.5}, {30, 0.5},
         {40, 0.74975}, {55, 0.501});
}

static void an_object_shifts_cuts_and_scales_its_blocks(void** state) {
  (void)state;
  const AdmBlock blocks[] = {block_of(0, 0, 0), block_of(0, 100, 1)};
  EXPECT(blocks, block_of(10.5, 60.5, 2), true, {10, 0}, {11, 0.01}, {60, 0.99}, {61, 0});
  const AdmBlock untimed[] = {adm_default_block};
  EXPECT(untimed, block_of(30, 70, 2), false, {29, 0}, {30, 2}, {69, 2}, {70, 0});
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(objects_ramp_over_their_blocks_and_beds_step),
      cmocka_unit_test(a_jump_takes_its_interpolation_length),
      cmocka_unit_test(a_gap_is_silent_but_rounding_is_no_gap),
      cmocka_unit_test(an_object_shifts_cuts_and_scales_its_blocks),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
