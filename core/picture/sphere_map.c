// SPDX-License-Identifier: ISC

#include "core/picture/sphere_map.h"

#include "core/base/number.h"
#include "core/picture/colour.h"
#include "core/picture/labels.h"
#include "core/picture/projection.h"

enum { MAX_SHADES = 128, N_LINE_POINTS = 49, N_SCALE_STEPS = 6 };

/** How bright the map is where the input cannot put a source. */
#define DIMMED 0.4

/** The spans are fixed, so that any two maps of a kind can be compared. */
static const struct {
  const char* label;
  const char* unit;
  double span;
  UsatColourRamp ramp;
} scales[USAT_N_MAPS] = {
    [USAT_MAP_LEVEL] = {"Level", "dB", 6, USAT_RAMP_DIVERGING},
    [USAT_MAP_WIDTH] = {"Source width", USAT_DEGREE, 60, USAT_RAMP_RISING},
    [USAT_MAP_ERROR] = {"Angular error", USAT_DEGREE, 30, USAT_RAMP_RISING},
};

const char* usat_map_label(UsatMapKind kind) {
  return scales[kind].label;
}

static double scale_minimum(const UsatSphereMap* map, UsatMapKind kind) {
  return kind == USAT_MAP_LEVEL ? map->centre_db - scales[kind].span / 2 : 0;
}

void usat_sphere_map_sample(UsatSphereMap* map, UsatAnalysis* analysis) {
  // Samples just beyond the rim are needed to draw up to it; those in the corners are not.
  const double reach = 1.0 + 4.0 / USAT_MAP_ROWS;
  map->holds_all = true;
  map->centre_db = round(usat_clamp(usat_analysis_figures(analysis).level_median_db, -90, 90));
  ++map->revision;
  for (int row = 0; row < USAT_MAP_ROWS; ++row) {
    for (int column = 0; column < USAT_MAP_COLUMNS; ++column) {
      const UsatMapPoint point = {2.0 * column / (USAT_MAP_COLUMNS - 1) - 1,
                                  1 - 2.0 * row / (USAT_MAP_ROWS - 1)};
      if (hypot(point.x, point.y) < reach) {
        UsatVector direction;
        usat_map_direction(point, &direction);
        const UsatQuality quality = usat_analysis_quality(analysis, direction);
        map->values[USAT_MAP_LEVEL][row][column] = quality.level_db;
        map->values[USAT_MAP_WIDTH][row][column] = quality.width_deg;
        map->values[USAT_MAP_ERROR][row][column] = quality.error_deg;
        const bool is_held = usat_analysis_holds(analysis, direction);
        map->held[row][column] = is_held;
        map->holds_all &= is_held;
      }
    }
  }
}

static double interpolated(const float samples[USAT_MAP_ROWS][USAT_MAP_COLUMNS], int x, int y) {
  const double across = (x + 0.5) * (USAT_MAP_COLUMNS - 1) / USAT_GLOBE_COLUMNS;
  const double down = (y + 0.5) * (USAT_MAP_ROWS - 1) / USAT_GLOBE_ROWS;
  const int column = (int)across;
  const int row = (int)down;
  const float* const above = &samples[row][column];
  const float* const below = &samples[row + 1][column];
  const double top = above[0] + (across - column) * (above[1] - above[0]);
  const double bottom = below[0] + (across - column) * (below[1] - below[0]);
  return top + (down - row) * (bottom - top);
}

static uint32_t dimmed(uint32_t pixel, double brightness) {
  const uint32_t factor = (uint32_t)(256 * brightness);
  return ((pixel & 0xFF00FFU) * factor >> 8U & 0xFF00FFU) |
         ((pixel & 0xFF00U) * factor >> 8U & 0xFF00U) | 0xFF000000U;
}

static uint32_t shade_of(UsatMapKind kind, double position) {
  return usat_pixel_of(usat_ramp_ink(scales[kind].ramp, position));
}

void usat_globe_colour(UsatGlobe* globe, const UsatSphereMap* map, UsatMapKind kind, int n_shades) {
  if (globe->revision == map->revision && globe->kind == kind) {
    return;
  }
  uint32_t shades[MAX_SHADES + 1];
  for (int i = 0; i <= n_shades; ++i) {
    shades[i] = shade_of(kind, (double)i / n_shades);
  }
  // Values are interpolated, not colours, so that every colour is one of the scale's.
  const double minimum = scale_minimum(map, kind);
  const double shades_per_unit = n_shades / scales[kind].span;
  for (int y = 0; y < USAT_GLOBE_ROWS; ++y) {
    for (int x = 0; x < USAT_GLOBE_COLUMNS; ++x) {
      const double shade = (interpolated(map->values[kind], x, y) - minimum) * shades_per_unit;
      const double held = map->holds_all ? 1 : interpolated(map->held, x, y);
      globe->pixels[y][x] =
          dimmed(shades[(int)usat_clamp(shade + 0.5, 0, n_shades)], DIMMED + (1 - DIMMED) * held);
    }
  }
  globe->revision = map->revision;
  globe->kind = kind;
}

UsatPoint usat_globe_point(UsatRect box, double azimuth_deg, double elevation_deg) {
  const UsatMapPoint point = usat_map_point(azimuth_deg, elevation_deg);
  return (UsatPoint){box.x + box.width * (1 + point.x) / 2, box.y + box.height * (1 - point.y) / 2};
}

/** The meridian at an azimuth, or else the parallel at an elevation. */
static void draw_graticule_line(UsatScene* scene, UsatRect box, bool is_meridian, int angle_deg) {
  UsatPoint points[N_LINE_POINTS];
  for (int i = 0; i < N_LINE_POINTS; ++i) {
    const double along = 2.0 * i / (N_LINE_POINTS - 1) - 1;
    points[i] = is_meridian ? usat_globe_point(box, angle_deg, 90 * along)
                            : usat_globe_point(box, 180 * along, angle_deg);
  }
  usat_draw_path(scene, points, N_LINE_POINTS, 1,
                 usat_faded(USAT_INK_WHITE, angle_deg % 180 ? 0.09 : 0.2));
}

void usat_draw_globe(UsatScene* scene, UsatRect box, const UsatGlobe* globe) {
  const uint32_t blank = usat_pixel_of(USAT_INK_GROUND);
  usat_draw_image(scene, USAT_SHAPE_GLOBE, box,
                  globe ? (UsatPixels){globe->pixels[0], USAT_GLOBE_COLUMNS, USAT_GLOBE_ROWS}
                        : (UsatPixels){&blank, 1, 1});
  for (int azimuth_deg = -180; azimuth_deg <= 180; azimuth_deg += 45) {
    draw_graticule_line(scene, box, true, azimuth_deg);
  }
  for (int elevation_deg = -60; elevation_deg <= 60; elevation_deg += 30) {
    draw_graticule_line(scene, box, false, elevation_deg);
  }
}

void usat_draw_legend(UsatScene* scene, UsatRect box, const UsatSphereMap* map, UsatMapKind kind) {
  enum { N_SHADES = 64 };
  uint32_t pixels[N_SHADES];
  for (int i = 0; i < N_SHADES; ++i) {
    pixels[i] = shade_of(kind, 1 - (i + 0.5) / N_SHADES);
  }
  usat_draw_image(scene, USAT_SHAPE_MOSAIC, usat_cut_left(&box, 8),
                  (UsatPixels){pixels, 1, N_SHADES});
  usat_cut_left(&box, 6);
  for (int step = 0; step <= N_SCALE_STEPS; ++step) {
    const double share = (double)step / N_SCALE_STEPS;
    const double value = scale_minimum(map, kind) + share * scales[kind].span;
    usat_draw_text(scene, (UsatRect){box.x, usat_bottom(box) - share * box.height, box.width, 0},
                   USAT_STYLE(TINY, MUTED, LEFT),
                   usat_number_text(value, 0, scales[kind].unit).text);
  }
}
