// SPDX-License-Identifier: ISC

#include "core/solve/tuning/constants.h"

#include <math.h>

#define ANY INFINITY

// clang-format off
const UsatTuningConstants usat_tuning = {
  .bounds = {
    .max_gain = 1.2,
    .near_deg = 70, .near_ratio = 1.8, .near_edge = 0.375, .across = 0.025,
    .vbap_ratio = 4, .min_vbap_gain = 0.03, .far_deg = 105, .far_edge_deg = 30, .nearest_deg = 15,
    .release_deg = 10, .low_reach = 0.2, .standard_far_deg = 91, .layer_deg = 61,
    .min_level_db = -2, .max_level_db = 0.5, .level_release_deg = 5,
    .near_start = 0.4, .pull = 0.06f, .pull_knee = 0.1f, .free_fall = 0.25f, .fall_pull = 2.0f, .min_gain = 0.03},
  .weights = {
    //                   energy radial transverse
    .decoding         = {1.3f,  1,     4},
    .remapping        = {3.5f,  1,     7},
    .encoding         = {1,     1,     3},
    .uncovered        = {1,     0.3f,  0.3f},
    .remapped_channel = {1,     2,     2},
    .standard_channel = {1,     20,    20},
    .encoded_channel  = {1,     1,     5},
    .min_length = 0.4f, .coarse_signals = 20, .uncovered_velocity = 0.05f, .even_bass = 0.5f},
  .rounds = {
    .max_rounds = 20, .target_rounds = 3, .strict_rounds = 4, .retreats = 11,
    .max_evaluations = 30, .tolerance = 4e-3,
    .even_spread_db = 0.3f, .spare_spread = 0.4f, .max_level_error_db = 2.5f, .max_level_push = 3,
    .n_validation = 2400},
  .stereo = {.separation_db = 16.5f, .spread_db = 2.6f, .push = 0.8f, .lateral_y = 0.7f},
  .figures = {
    //                           required                    tie                   target                  short rank  push                breadth
    [USAT_FIGURE_LEVEL]       = {{0.9f,   ANY, 0,    0.06f}, {1, ANY, 0,    0.06f}, {0.1f,   ANY, 0.1f, 0},    2,    0.5f, 0.25f, 1, 1.1f, 0},
    [USAT_FIGURE_WIDTH]       = {{0.995f, ANY, 0,    0.05f}, {1, ANY, 0,    0.1f},  {0.975f, ANY, 0,    0},    1,    5,    0.08f, 6, 0.4f, 0.05f},
    [USAT_FIGURE_ERROR]       = {{0.97f,  ANY, 0,    0.1f},  {1, ANY, 0,    0.1f},  {0.65f,  ANY, 0,    0.1f}, 1,    1,    0.2f,  2, 1.2f, 0.3f},
    [USAT_FIGURE_WORST_ERROR] = {{0.97f,  1,   0,    0.1f},  {1, ANY, 0,    0},     {0.75f,  ANY, 0,    0.1f}, 0.5f, 1,    0.4f,  3, 1.4f, 0.3f},
    [USAT_FIGURE_BASS]        = {{0.95f,  ANY, 1.3f, 0},     {1, ANY, 1.5f, 0},     {1,      ANY, 0,    0},    1,    0.1f, 0.4f,  2, 1.4f, 0}}};
// clang-format on
