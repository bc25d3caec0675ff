// SPDX-License-Identifier: ISC

/**
 * The terms of two small problems, from an independent model in numpy. The input is first-order
 * AmbiX and the gain limit 3 dB. All of the paper's terms but the two gain limits agree to ten
 * digits with the Python code of the paper's authors.
 */

#ifndef USAT_TESTS_SOLVE_KNOWN_VALUES_H
#define USAT_TESTS_SOLVE_KNOWN_VALUES_H

#include "core/model/parameters.h"

static const double known_directions[][2] = {
    {-150, 0}, {-120, 0}, {-90, 0}, {-60, 0}, {-30, 0}, {0, 0},    {30, 0},   {60, 0},
    {90, 0},   {120, 0},  {150, 0}, {180, 0}, {40, 30}, {-40, 30}, {100, 60}, {-100, 60}};
static const double known_weights[] = {1.01, 1.45, 0.64, 1.45, 0.81, 0.92, 1.33, 0.91,
                                       1.05, 0.53, 1.25, 1.04, 0.83, 1.29, 0.8,  0.95};
static const double known_speakers[][2] = {{30, 0},   {-30, 0}, {0, 0},   {110, 0},
                                           {-110, 0}, {90, 45}, {-90, 45}};

static const double decode_matrix[][4] = {
    {0.712, 1.9, -0.035, 0.123},   {0.702, 0.117, 0.588, 0.502}, {-0.113, -0.367, 0.148, -1.7},
    {0.764, 0.265, 0.835, -0.134}, {0.587, 0.813, 0.394, 0.399}, {0.546, -0.294, 0.25, 0.233},
    {0.332, -0.005, 0.178, -0.083}};
static const double decode_terms[USAT_N_TERMS] = {
    [USAT_TERM_ENERGY] = 40.18482569,
    [USAT_TERM_RADIAL_INTENSITY] = 1.157086133,
    [USAT_TERM_TRANSVERSE_INTENSITY] = 0.1648318187,
    [USAT_TERM_PRESSURE] = 10.74635998,
    [USAT_TERM_RADIAL_VELOCITY] = 1.378184595,
    [USAT_TERM_TRANSVERSE_VELOCITY] = 0.2127517712,
    [USAT_TERM_IN_PHASE_LIN] = 0.3906780554,
    [USAT_TERM_IN_PHASE_QUAD] = 0.06723133104,
    [USAT_TERM_SYMMETRY_LIN] = 7.744116448,
    [USAT_TERM_SYMMETRY_QUAD] = 2.425383963,
    [USAT_TERM_TOTAL_GAINS_LIN] = 0.01143765388,
    [USAT_TERM_TOTAL_GAINS_QUAD] = 0.1217119042,
    [USAT_TERM_SPARSITY_LIN] = 1.41783851,
    [USAT_TERM_SPARSITY_QUAD] = 18.75953214,
    [USAT_TERM_EVEN_BASS] = 0.2260357532,
};

static const double transcode_decoding[][4] = {
    {0.161, 0.205, -0.046, -0.071}, {0.19, 0.057, 0.197, 0.302},   {-0.18, 0.201, 0.395, 0.09},
    {-0.012, 0.3, 0.201, 0.329},    {0.081, -0.146, 0.128, 0.061}, {0.305, 0.189, -0.176, -0.089},
    {0.327, 0.286, 0.022, 0.15}};
static const double transcode_matrix[][4] = {{0.671, 1.9, 0.211, 0.048},
                                             {0.878, 0.467, 0.296, -0.045},
                                             {0.919, 0.05, 0.464, -1.7},
                                             {0.974, 0.194, -0.175, 0.106}};
static const double transcode_terms[USAT_N_TERMS] = {
    [USAT_TERM_ENERGY] = 5.532498068,
    [USAT_TERM_RADIAL_INTENSITY] = 1.480231656,
    [USAT_TERM_TRANSVERSE_INTENSITY] = 0.1281473423,
    [USAT_TERM_PRESSURE] = 6.523106865,
    [USAT_TERM_RADIAL_VELOCITY] = 1.190938841,
    [USAT_TERM_TRANSVERSE_VELOCITY] = 0.2940944285,
    [USAT_TERM_IN_PHASE_LIN] = 0.344210821,
    [USAT_TERM_IN_PHASE_QUAD] = 0.0119868324,
    [USAT_TERM_SYMMETRY_LIN] = 31.38624602,
    [USAT_TERM_SYMMETRY_QUAD] = 25.98199542,
    [USAT_TERM_TOTAL_GAINS_LIN] = 0.02001589429,
    [USAT_TERM_TOTAL_GAINS_QUAD] = 0.2129958323,
    [USAT_TERM_SPARSITY_LIN] = 1.054017136,
    [USAT_TERM_SPARSITY_QUAD] = 15.86195993,
    [USAT_TERM_EVEN_BASS] = 0.3622361883,
};

#endif
