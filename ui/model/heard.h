// SPDX-License-Identifier: ISC

/**
 * The matrix being heard, as the plugin last reported it, and the pictures and figures made of it.
 *
 * The costly ones are made only when a view wants them, and one at a time, so that a drag stays
 * smooth. Until then a view gets the last one.
 */

#ifndef USAT_UI_MODEL_HEARD_H
#define USAT_UI_MODEL_HEARD_H

#include "core/format/encoder.h"
#include "core/model/heard.h"
#include "core/picture/curves.h"
#include "core/picture/sphere_map.h"

#define USAT_N_METHODS (USAT_METHOD_IMPORTED + 1)

/** A method's matrix at its own level, before the input's levels. */
typedef struct {
  UsatFigures quality;
  float mean_level_db;
  float peak_gain_db;
} UsatMethodFigures;

typedef enum {
  USAT_ANALYSIS_FIGURES, ///< Followed by those of the other methods, in the order of UsatMethod
  USAT_ANALYSIS_MAP = USAT_N_METHODS,
  USAT_N_ANALYSIS_STEPS,
} UsatAnalysisStep;

/** Starts as {0}, with nothing heard. */
typedef struct {
  bool is_known;
  UsatAnalysis* analysis; ///< NULL while nothing is heard, and for binaural output
  UsatSettings settings;
  UsatSolution solution;
  UsatFormat formats[USAT_N_SIDES];
  UsatFormat binaural; ///< The binaural format
  UsatHeardMatrices matrices;
  double peak_gain_db;
  bool has_method[USAT_N_METHODS];  ///< It has a matrix of its own for these formats
  UsatMethod twins[USAT_N_METHODS]; ///< For each, the first method that has the same matrix
  float cuts_db[USAT_N_METHODS];    ///< By which `prevent_clipping` lowers each when it plays

  UsatEncoder* encoder;
  UsatCurves curves;
  bool has_fresh_curves;
  UsatSphereMap map;
  UsatMethodFigures figures[USAT_N_METHODS];
  bool is_wanted[USAT_N_ANALYSIS_STEPS];
  bool is_fresh[USAT_N_ANALYSIS_STEPS];
  bool is_made[USAT_N_ANALYSIS_STEPS];
  UsatAnalysisStep last_step;
} UsatHeard;

void usat_heard_clear(UsatHeard* heard);

/** Take a snapshot, or keep the last one. */
UsatStatus usat_heard_receive(UsatHeard* heard, const char* bytes, size_t length, UsatError* error);

/** Do one step that is wanted. False if there was none, as while nothing is heard. */
bool usat_heard_work(UsatHeard* heard);

static inline bool usat_heard_is_binaural(const UsatHeard* heard) {
  return heard->is_known && heard->formats[USAT_OUTPUT].kind == USAT_KIND_BINAURAL;
}

/** Such as "AllRAD". */
const char* usat_heard_reference_name(const UsatHeard* heard);

/** These are NULL until they have first been made, and with no analysis. */
const UsatSphereMap* usat_heard_map(UsatHeard* heard);
const UsatMethodFigures* usat_heard_figures(UsatHeard* heard, UsatMethod method);

/** It needs an analysis. */
const UsatCurves* usat_heard_curves(UsatHeard* heard, double elevation_deg);

/** The gain of each channel of a side, and 0 for the rest, for a source at a unit vector. All
 * are 0 where they are not known. */
void usat_heard_gains(UsatHeard* heard, UsatSide side, UsatVector direction,
                      float gains[USAT_MAX_CHANNELS]);

#endif
