// SPDX-License-Identifier: ISC

#include "core/picture/heat_map.h"

#include "core/base/number.h"
#include "core/picture/colour.h"
#include "core/picture/labels.h"

#include <stdlib.h>

#define RANGE_DB 48
#define MAX_CELL_WIDTH 96.0
#define MAX_CELL_HEIGHT 44.0

enum { MAX_LABEL_WIDTH = 100, COLUMN_LABEL_HEIGHT = 20, BADGE_SIZE = 14 };

UsatRect usat_heat_cell(const UsatHeatMap* map, uint32_t row, uint32_t column) {
  return (UsatRect){map->box.x + column * map->cell_width, map->box.y + row * map->cell_height,
                    map->cell_width, map->cell_height};
}

/** From -1 for unity in antiphase, through 0 for silence, to 1. */
static double heat_of(float gain) {
  return copysign(usat_clamp(1 + usat_db_of_gain(gain) / RANGE_DB, 0, 1), gain);
}

/** The diverging ramp, whose grey middle fades to the ground so that silence recedes. */
static uint32_t pixel_of(double heat) {
  const UsatInk ink = usat_ramp_ink(USAT_RAMP_DIVERGING, (1 + heat) / 2);
  return usat_pixel_of(usat_mixed_ink(0, ink, fmin(1, 0.32 + 1.2 * fabs(heat))));
}

static void draw_cells(UsatScene* scene, const UsatHeatMap* map) {
  const UsatMatrix* const matrix = &map->matrix;
  uint32_t* const pixels = malloc(usat_matrix_size(matrix) * sizeof *pixels);
  for (size_t i = 0; pixels && i < usat_matrix_size(matrix); ++i) {
    pixels[i] = pixel_of(heat_of(matrix->values[i]));
  }
  if (pixels) {
    usat_draw_image(scene, USAT_SHAPE_MOSAIC, map->box,
                    (UsatPixels){pixels, matrix->n_columns, matrix->n_rows});
  }
  free(pixels);

  const bool has_grid = fmin(map->cell_width, map->cell_height) >= 9;
  for (uint32_t row = 1; has_grid && row < matrix->n_rows; ++row) {
    usat_draw_box(scene,
                  (UsatRect){map->box.x, usat_heat_cell(map, row, 0).y - 0.5, map->box.width, 1}, 0,
                  USAT_INK_PANEL);
  }
  for (uint32_t column = 1; has_grid && column < matrix->n_columns; ++column) {
    usat_draw_box(
        scene, (UsatRect){usat_heat_cell(map, 0, column).x - 0.5, map->box.y, 1, map->box.height},
        0, USAT_INK_PANEL);
  }
}

static void draw_values(UsatScene* scene, const UsatHeatMap* map) {
  for (uint32_t row = 0; row < map->matrix.n_rows; ++row) {
    for (uint32_t column = 0; column < map->matrix.n_columns; ++column) {
      const float gain = usat_matrix_row(&map->matrix, row)[column];
      const double heat = fabs(heat_of(gain));
      usat_draw_text(scene, usat_heat_cell(map, row, column),
                     heat > 0.55 ? USAT_STYLE(SMALL, WELL, CENTRE)
                                 : USAT_STYLE(SMALL, TEXT, CENTRE),
                     heat > 0 ? usat_number_text(usat_db_of_gain(gain), 1, "").text : "");
    }
  }
}

static void name_row(const UsatScene* scene, const UsatHeatMap* map, uint32_t row,
                     char label[USAT_LABEL_SIZE]) {
  usat_format_channel_label(&map->formats[USAT_OUTPUT], row + 1, label);
  usat_shorten_label(scene, USAT_FONT_SMALL, MAX_LABEL_WIDTH, row + 1, label);
}

static double row_label_width(const UsatScene* scene, const UsatHeatMap* map) {
  double width = 0;
  for (uint32_t row = 0; row < map->matrix.n_rows; ++row) {
    char label[USAT_LABEL_SIZE];
    name_row(scene, map, row, label);
    width = fmax(width, usat_text_width(scene, USAT_FONT_SMALL, label));
  }
  return width;
}

/** A column's label. The title says "ACN", so that a narrow column need not. */
static void name_column(const UsatScene* scene, const UsatHeatMap* map, uint32_t column,
                        char label[USAT_LABEL_SIZE]) {
  const UsatFormat* const format = &map->formats[USAT_INPUT];
  usat_format_channel_label(format, column + 1, label);
  if (format->kind == USAT_KIND_OBJECT) {
    usat_copy_line(label, USAT_LABEL_SIZE, "Source");
  } else if (format->kind == USAT_KIND_AMBISONICS && format->convention != USAT_CONVENTION_FUMA &&
             map->cell_width < 46) {
    usat_snprintf(label, USAT_LABEL_SIZE, "%u", column);
  } else {
    usat_shorten_label(scene, USAT_FONT_SMALL, fmax(map->cell_width - 3, 43), column + 1, label);
  }
}

static UsatMuting muting_of(const UsatHeatMap* map, UsatSide side, uint32_t index) {
  return usat_muting(&map->formats[side].layout, index + 1);
}

/** Veils the rows that are not heard. Badges go after their row, and under their column. */
static void draw_mutes(UsatScene* scene, const UsatHeatMap* map) {
  for (uint32_t row = 0; row < map->matrix.n_rows; ++row) {
    const UsatMuting muting = muting_of(map, USAT_OUTPUT, row);
    const UsatRect line = {map->box.x, usat_heat_cell(map, row, 0).y, map->box.width,
                           map->cell_height};
    if (usat_is_silenced(muting)) {
      usat_draw_box(scene, line, 0, USAT_INK_VEIL);
    }
    const UsatPoint centre = {usat_right(line) + BADGE_SIZE / 2.0 + 3, usat_centre(line).y};
    usat_draw_muting(scene, usat_rect_around(centre, BADGE_SIZE, fmin(line.height, BADGE_SIZE)),
                     muting);
  }
  for (uint32_t column = 0; column < map->matrix.n_columns; ++column) {
    const UsatPoint centre = {usat_centre(usat_heat_cell(map, 0, column)).x,
                              usat_bottom(map->box) + BADGE_SIZE / 2.0 + 3};
    usat_draw_muting(scene, usat_rect_around(centre, fmin(map->cell_width, BADGE_SIZE), BADGE_SIZE),
                     muting_of(map, USAT_INPUT, column));
  }
}

/** Labels every row and column that there is room for, or else every second, fourth and so on. */
static void draw_labels(UsatScene* scene, const UsatHeatMap* map) {
  char label[USAT_LABEL_SIZE];
  uint32_t stride = 1;
  while (stride * map->cell_height < 12) {
    stride *= 2;
  }
  const UsatFont row_font = stride * map->cell_height < 16 ? USAT_FONT_TINY : USAT_FONT_SMALL;
  for (uint32_t row = 0; row < map->matrix.n_rows; row += stride) {
    UsatRect box = usat_heat_cell(map, row, 0);
    box = (UsatRect){box.x - MAX_LABEL_WIDTH - USAT_GAP, box.y, MAX_LABEL_WIDTH, box.height};
    name_row(scene, map, row, label);
    usat_draw_text(scene, box,
                   (UsatStyle){row_font,
                               usat_muting_ink(muting_of(map, USAT_OUTPUT, row), USAT_INK_MUTED),
                               USAT_RIGHT},
                   label);
  }

  const UsatFont font = map->cell_width < 36 ? USAT_FONT_TINY : USAT_FONT_SMALL;
  double widest = 0;
  for (uint32_t column = 0; column < map->matrix.n_columns; ++column) {
    name_column(scene, map, column, label);
    widest = fmax(widest, usat_text_width(scene, font, label) + 3);
  }
  for (stride = 1; stride * map->cell_width < widest;) {
    stride *= 2;
  }
  for (uint32_t column = 0; column < map->matrix.n_columns; column += stride) {
    const UsatPoint centre = {usat_centre(usat_heat_cell(map, 0, column)).x, map->box.y - 10};
    name_column(scene, map, column, label);
    usat_draw_text(scene, usat_rect_around(centre, stride * map->cell_width - 3, 12),
                   (UsatStyle){font,
                               usat_muting_ink(muting_of(map, USAT_INPUT, column), USAT_INK_MUTED),
                               USAT_CENTRE},
                   label);
  }
}

void usat_draw_heat_key(UsatScene* scene, UsatRect box) {
  enum { N_SHADES = 120, N_TICKS = 5 };
  uint32_t pixels[N_SHADES];
  for (int i = 0; i < N_SHADES; ++i) {
    pixels[i] = pixel_of(2 * (i + 0.5) / N_SHADES - 1);
  }
  const UsatRect top = {box.x + 78, box.y, box.width - 138, 8};
  usat_draw_text(scene, (UsatRect){top.x - 78, top.y, 70, 8}, USAT_STYLE(SMALL, MUTED, RIGHT),
                 "Antiphase");
  usat_draw_text(scene, (UsatRect){usat_right(top) + 8, top.y, 56, 8},
                 USAT_STYLE(SMALL, MUTED, LEFT), "In phase");
  usat_draw_image(scene, USAT_SHAPE_MOSAIC, top, (UsatPixels){pixels, N_SHADES, 1});
  for (int tick = 0; tick < N_TICKS; ++tick) {
    const double share = (double)tick / (N_TICKS - 1);
    usat_draw_text(scene,
                   usat_rect_around((UsatPoint){top.x + share * top.width, top.y + 19}, 50, 0),
                   USAT_STYLE(TINY, MUTED, CENTRE),
                   usat_number_text(RANGE_DB * (fabs(2 * share - 1) - 1), 0, "dB").text);
  }
}

UsatHeatMap usat_draw_heat_map(UsatScene* scene, UsatRect area, const UsatMatrix* matrix,
                               const UsatFormat formats[USAT_N_SIDES]) {
  UsatHeatMap map = {.matrix = *matrix, .formats = formats};
  usat_cut_top(&area, USAT_GAP + COLUMN_LABEL_HEIGHT);
  usat_cut_left(&area, row_label_width(scene, &map) + USAT_GAP);
  usat_cut_right(&area, BADGE_SIZE - 4);
  usat_cut_bottom(&area, BADGE_SIZE - 4);
  map.cell_width = fmin(MAX_CELL_WIDTH, area.width / matrix->n_columns);
  map.cell_height = fmin(MAX_CELL_HEIGHT, area.height / matrix->n_rows);
  map.box = usat_rect_around(usat_centre(area), map.cell_width * matrix->n_columns,
                             map.cell_height * matrix->n_rows);
  draw_cells(scene, &map);
  if (map.cell_width >= 38 && map.cell_height >= 16) {
    draw_values(scene, &map);
  }
  draw_mutes(scene, &map);
  draw_labels(scene, &map);
  return map;
}
