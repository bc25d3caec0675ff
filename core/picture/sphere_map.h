// SPDX-License-Identifier: ISC

/** The level, width or angular error of a source in every direction, as a coloured globe. */

#ifndef USAT_CORE_PICTURE_SPHERE_MAP_H
#define USAT_CORE_PICTURE_SPHERE_MAP_H

#include "core/picture/scene.h"
#include "core/solve/analysis.h"

enum { USAT_MAP_COLUMNS = 96, USAT_MAP_ROWS = 48, USAT_LEGEND_WIDTH = 52 };
enum { USAT_GLOBE_COLUMNS = 4 * USAT_MAP_COLUMNS, USAT_GLOBE_ROWS = 4 * USAT_MAP_ROWS };

typedef enum { USAT_MAP_LEVEL, USAT_MAP_WIDTH, USAT_MAP_ERROR, USAT_N_MAPS } UsatMapKind;

/** Samples of the square round the disc of projection.h, edges included. Starts as {0}. */
typedef struct {
  float values[USAT_N_MAPS][USAT_MAP_ROWS][USAT_MAP_COLUMNS];
  float held[USAT_MAP_ROWS][USAT_MAP_COLUMNS]; ///< 1 where the input can hold a source, else 0
  bool holds_all;
  double centre_db;  ///< Of the level's scale, which follows the matrix so that it stays readable
  uint32_t revision; ///< Counts from 1
} UsatSphereMap;

/** One kind of map in colour. Starts as {0}. */
typedef struct {
  uint32_t pixels[USAT_GLOBE_ROWS][USAT_GLOBE_COLUMNS];
  uint32_t revision; ///< Of the map that it shows
  UsatMapKind kind;
} UsatGlobe;

/** Sample the matrix that `analysis` has loaded. */
void usat_sphere_map_sample(UsatSphereMap* map, UsatAnalysis* analysis);

/** Colour a map in `n_shades` steps, up to 128, unless `globe` shows it already. */
void usat_globe_colour(UsatGlobe* globe, const UsatSphereMap* map, UsatMapKind kind, int n_shades);

/** Where a direction lies on a globe that fills `box`. */
UsatPoint usat_globe_point(UsatRect box, double azimuth_deg, double elevation_deg);

/** With its graticule. It is blank if `globe` is NULL. */
void usat_draw_globe(UsatScene* scene, UsatRect box, const UsatGlobe* globe);

/** Such as "Source width". */
const char* usat_map_label(UsatMapKind kind);

/** An upright colour bar with its ticks, USAT_LEGEND_WIDTH wide. */
void usat_draw_legend(UsatScene* scene, UsatRect box, const UsatSphereMap* map, UsatMapKind kind);

#endif
