// SPDX-License-Identifier: ISC

/** How well a matrix works, for reports and pictures. Playing never needs it. */

#ifndef USAT_CORE_SOLVE_ANALYSIS_H
#define USAT_CORE_SOLVE_ANALYSIS_H

#include "core/model/settings.h"
#include "core/solve/figures.h"

/** The two formats, made ready to judge matrices with. One thread's. */
typedef struct UsatAnalysis UsatAnalysis;

/**
 * Copies what it needs of `settings`. `*analysis` is NULL on failure. Binaural output has no
 * speakers to judge, and gives USAT_ERROR_UNSUPPORTED.
 */
UsatStatus usat_analysis_new(const UsatSettings* settings, UsatAnalysis** analysis,
                             UsatError* error);

void usat_analysis_free(UsatAnalysis* analysis);

/** The classic method for this pair of formats: "AllRAD", "VBAP", "direct encoding" and so on. */
const char* usat_analysis_reference_name(const UsatAnalysis* analysis);

/**
 * The directions that the figures sum up, in words that follow "Judged on": "the horizon",
 * "elevations from 0 to 35" with degree signs, and so on. At most 40 characters of UTF-8.
 */
const char* usat_analysis_region_name(const UsatAnalysis* analysis);

/** Whether the input format can hold a source in this direction. */
bool usat_analysis_holds(const UsatAnalysis* analysis, UsatVector direction);

/**
 * Choose the matrix that the calls below judge: any finite one, however it was made, with a row for
 * each output channel and usat_format_n_columns() columns.
 */
void usat_analysis_load(UsatAnalysis* analysis, const UsatMatrix* matrix);

/** The gain of each output channel for a source at a unit vector. */
void usat_analysis_gains(UsatAnalysis* analysis, UsatVector direction, float* gains);

/** Takes a few microseconds, so a map may call it for each of its cells. */
UsatQuality usat_analysis_quality(UsatAnalysis* analysis, UsatVector direction);

UsatFigures usat_analysis_figures(UsatAnalysis* analysis);

/** The energy that an input channel (from 1) has at the speakers. Silence gives -120 dB or less. */
float usat_analysis_input_level_db(const UsatAnalysis* analysis, uint32_t channel);

#endif
