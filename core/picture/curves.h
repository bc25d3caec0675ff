// SPDX-License-Identifier: ISC

/** Each output's gain against the azimuth of a source, as in the paper's figures. */

#ifndef USAT_CORE_PICTURE_CURVES_H
#define USAT_CORE_PICTURE_CURVES_H

#include "core/picture/scene.h"
#include "core/solve/analysis.h"

enum { USAT_CURVE_POINTS = 181 };

/** Each output channel's gain for a source that goes round from azimuth 180 to -180. */
typedef struct {
  float gains[USAT_CURVE_POINTS][USAT_MAX_CHANNELS];
  bool is_held[USAT_CURVE_POINTS]; ///< The input can hold a source there
  double elevation_deg;
} UsatCurves;

/** Where the curves have been drawn. */
typedef struct {
  UsatRect box; ///< Inside the axes
  double low;
  double high;
  const UsatCurves* curves;
  const UsatFormat* format;
  uint32_t peaks[USAT_MAX_CHANNELS]; ///< The point at which each channel is loudest
  uint32_t order[USAT_MAX_CHANNELS]; ///< The channels that are drawn, the loudest first
  uint32_t n_drawn;
} UsatChart;

static inline double usat_curve_azimuth_deg(uint32_t point) {
  return 180.0 - 360.0 * point / (USAT_CURVE_POINTS - 1);
}

/** Sample the matrix that `analysis` has loaded. */
void usat_curves_sample(UsatCurves* curves, UsatAnalysis* analysis, double elevation_deg);

/** Draw the curves with their title, axes and labels. The chart borrows `curves` and `output`. */
UsatChart usat_draw_chart(UsatScene* scene, UsatRect area, const UsatCurves* curves,
                          const UsatFormat* output);

/** Channels count from 0 here. */
void usat_draw_curve(UsatScene* scene, const UsatChart* chart, uint32_t channel, double stroke,
                     double opacity);
UsatPoint usat_chart_point(const UsatChart* chart, uint32_t channel, uint32_t point);

#endif
