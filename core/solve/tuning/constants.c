// SPDX-License-Identifier: ISC

#include "core/solve/tuning/constants.h"

// clang-format off
const UsatTuningConstants usat_tuning = {
  .bounds = {
    .max_gain = 1.2,
    .near_deg = 70, .near_ratio = 1.8, .near_edge = 0.375, .across = 0.025,
    .vbap_ratio = 4, .min_vbap_gain = 0.03, .far_deg = 105, .far_edge_deg = 30,
    .high_z = 0.71, .overhead_z = 0.77, .ring_z = 0.25,
    .release_deg = 10, .low_heights = 0.2, .standard_far_deg = 91, .layer_deg = 61,
    .max_shift = 0.1},
  .level = {.min_db = -2, .max_db = 0.5, .release_deg = 5},
  .start = {
    .near_gain = 0.4, .nearest_deg = 15,
    .pull = 0.06f, .pull_knee = 0.1f, .free_fall = 0.25f, .fall_pull = 2, .min_gain = 0.03},
  .weights = {
    .decoding         = {.energy = 1.2f, .radial = 1,    .transverse = 3.8f},
    .remapping        = {.energy = 3.5f, .radial = 1,    .transverse = 7},
    .frontal          = {.energy = 0.3f, .radial = 1,    .transverse = 7},
    .encoding         = {.energy = 1,    .radial = 1,    .transverse = 3},
    .uncovered        = {.energy = 1,    .radial = 0.3f, .transverse = 0.3f},
    .remapped_channel = {.energy = 1,    .radial = 2,    .transverse = 2},
    .strict_channel   = {.energy = 1,    .radial = 20,   .transverse = 20},
    .encoded_channel  = {.energy = 1,    .radial = 1,    .transverse = 5},
    .min_length = 0.4f, .coarse_signals = 20, .even_bass = 0.5f,
    .uncovered_velocity = 0.05f, .channel_pressure = 100},
  .rounds = {
    .max_rounds = 24, .target_rounds = 3, .strict_rounds = 4, .retreats = 11,
    .max_evaluations = 30, .tolerance = 4e-3, .n_validation = 2400,
    .even_spread_db = 0.3f, .spare_spread = 0.28f, .max_level_error_db = 2.5f, .max_level_push = 3},
  .stereo = {.separation_db = 16.5f, .spread_db = 2.6f, .push = 0.8f, .lateral_y = 0.7f},
  .figures = {
    [USAT_FIGURE_LEVEL] = {
      .required = {.cut = 0.1f, .margin = 0.06f}, .tie = {.margin = 0.06f},
      .target = {.cut = 0.9f, .floor = 0.1f},
      .shortfall = 2, .rank = 0.5f, .push = {.least = 0.25f, .slope = 1, .most = 1.1f}},
    [USAT_FIGURE_WIDTH] = {
      .required = {.cut = 0.005f, .margin = 0.05f}, .tie = {.margin = 0.1f},
      .target = {.cut = 0.01f},
      .shortfall = 1, .rank = 5, .push = {.least = 0.1f, .slope = 8, .most = 0.5f, .breadth = 0.05f}},
    [USAT_FIGURE_ERROR] = {
      .required = {.cut = 0.03f, .margin = 0.1f}, .tie = {.margin = 0.1f},
      .target = {.cut = 0.35f, .margin = 0.1f},
      .shortfall = 1, .rank = 1, .push = {.least = 0.3f, .slope = 2, .most = 1.2f, .breadth = 0.2f}},
    [USAT_FIGURE_WORST_ERROR] = {
      .required = {.cut = 0.03f, .most_cut = 1, .margin = 0.1f}, .tie = {.margin = 0.1f},
      .target = {.cut = 0.25f, .margin = 0.1f},
      .shortfall = 0.5f, .rank = 1, .push = {.least = 0.4f, .slope = 3, .most = 1.4f, .breadth = 0.2f}},
    [USAT_FIGURE_BASS] = {
      .required = {.cut = 0.05f, .floor = 1.45f}, .tie = {.floor = 1.5f},
      .shortfall = 1, .rank = 0.1f, .push = {.least = 0.4f, .slope = 2, .most = 1.4f}}}};
// clang-format on
