// SPDX-License-Identifier: ISC

#include "ui/draw/painter.h"

#include "core/base/number.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

enum { TILE_SIZE = 32 };

/** The first and last column and row of a block of tiles. */
typedef struct {
  int left;
  int top;
  int right;
  int bottom;
} Span;

void usat_painter_clear(UsatPainter* painter) {
  cairo_surface_destroy(painter->image);
  free(painter->tiles);
  *painter = (UsatPainter){0};
}

void usat_painter_resize(UsatPainter* painter, int width, int height, double scale) {
  usat_painter_clear(painter);
  painter->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  painter->scale = scale;
  painter->n_columns = (width + TILE_SIZE - 1) / TILE_SIZE;
  painter->n_rows = (height + TILE_SIZE - 1) / TILE_SIZE;
  painter->tiles = calloc((size_t)painter->n_columns * (size_t)painter->n_rows, sizeof(UsatTile));
  if (!painter->tiles || cairo_surface_status(painter->image)) {
    usat_painter_clear(painter);
  }
}

static uint64_t mixed(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
  return hash ^ (hash >> 32U);
}

/** Reads whole words, to which the scene pads its data. */
static uint64_t hash_words(uint64_t hash, const void* bytes, size_t size) {
  for (size_t offset = 0; offset < size; offset += sizeof hash) {
    uint64_t word = 0;
    memcpy(&word, (const char*)bytes + offset, sizeof word);
    hash = mixed(hash, word);
  }
  return hash;
}

static int tile_at(const UsatPainter* painter, double position, int n_tiles) {
  return (int)usat_clamp(position * painter->scale / TILE_SIZE, 0, n_tiles - 1);
}

/** The tiles that `shape` can touch when it draws within `box`. */
static Span span_of(const UsatPainter* painter, const UsatShape* shape, UsatRect box) {
  const double reach = shape->kind == USAT_SHAPE_TEXT ? box.height / 2 : shape->stroke + 1;
  box = usat_intersection(usat_inset(box, -reach, -reach), usat_inset(shape->clip, -1, -1));
  return (Span){tile_at(painter, box.x, painter->n_columns),
                tile_at(painter, box.y, painter->n_rows),
                tile_at(painter, usat_right(box), painter->n_columns),
                tile_at(painter, usat_bottom(box), painter->n_rows)};
}

static UsatTile* tile(const UsatPainter* painter, int column, int row) {
  return &painter->tiles[row * painter->n_columns + column];
}

static void hash_shape(UsatPainter* painter, const UsatScene* scene, const UsatShape* shape) {
  const uint64_t hash = hash_words(hash_words(1, shape, offsetof(UsatShape, data_offset)),
                                   usat_scene_data(scene, shape), shape->data_size);
  const Span span = span_of(painter, shape, shape->box);
  for (int row = span.top; row <= span.bottom; ++row) {
    for (int column = span.left; column <= span.right; ++column) {
      tile(painter, column, row)->hash = mixed(tile(painter, column, row)->hash, hash);
    }
  }
}

static bool is_damaged(const UsatPainter* painter, Span span) {
  for (int row = span.top; row <= span.bottom; ++row) {
    for (int column = span.left; column <= span.right; ++column) {
      if (tile(painter, column, row)->hash != tile(painter, column, row)->painted_hash) {
        return true;
      }
    }
  }
  return false;
}

/** On whole device pixels, so that edges are sharp at any scale, and a hairline never vanishes. */
static UsatRect snapped(UsatRect rect, double scale) {
  const double x = round(rect.x * scale);
  const double y = round(rect.y * scale);
  return (UsatRect){x, y, fmax(round(usat_right(rect) * scale) - x, rect.width > 0),
                    fmax(round(usat_bottom(rect) * scale) - y, rect.height > 0)};
}

static void trace_box(cairo_t* cairo, UsatRect box, double corner) {
  corner = fmin(corner, fmin(box.width, box.height) / 2);
  if (corner <= 0) {
    cairo_rectangle(cairo, box.x, box.y, box.width, box.height);
    return;
  }
  const UsatRect core = usat_inset(box, corner, corner);
  cairo_new_sub_path(cairo);
  cairo_arc(cairo, usat_right(core), core.y, corner, -USAT_PI / 2, 0);
  cairo_arc(cairo, usat_right(core), usat_bottom(core), corner, 0, USAT_PI / 2);
  cairo_arc(cairo, core.x, usat_bottom(core), corner, USAT_PI / 2, USAT_PI);
  cairo_arc(cairo, core.x, core.y, corner, USAT_PI, 1.5 * USAT_PI);
  cairo_close_path(cairo);
}

static void fill_or_stroke(cairo_t* cairo, double stroke) {
  if (stroke > 0) {
    cairo_set_line_width(cairo, stroke);
    cairo_stroke(cairo);
  } else {
    cairo_fill(cairo);
  }
}

static void paint_box(cairo_t* cairo, const UsatShape* shape, double scale) {
  // Circles stay where they are, so that those with one centre are concentric.
  const UsatRect box = shape->box;
  const bool is_circle = box.width == box.height && box.width == 2 * shape->corner;
  const UsatRect exact = {box.x * scale, box.y * scale, box.width * scale, box.height * scale};
  const double stroke = is_circle ? shape->stroke * scale : round(shape->stroke * scale);
  trace_box(cairo, usat_inset(is_circle ? exact : snapped(box, scale), stroke / 2, stroke / 2),
            shape->corner * scale);
  fill_or_stroke(cairo, stroke);
}

/** Leaves out the pieces of a line that lie in undamaged tiles: stroking is what costs the most. */
static void paint_path(cairo_t* cairo, const UsatPainter* painter, const UsatShape* shape,
                       const UsatPoint* points) {
  bool is_joined = false;
  for (size_t i = 1; i < shape->data_size / sizeof *points; ++i) {
    const UsatPoint from = points[i - 1];
    const UsatPoint to = points[i];
    const UsatRect box = {fmin(from.x, to.x), fmin(from.y, to.y), fabs(to.x - from.x),
                          fabs(to.y - from.y)};
    const bool is_needed = shape->stroke == 0 || is_damaged(painter, span_of(painter, shape, box));
    if (is_needed && !is_joined) {
      cairo_move_to(cairo, from.x * painter->scale, from.y * painter->scale);
    }
    if (is_needed) {
      cairo_line_to(cairo, to.x * painter->scale, to.y * painter->scale);
    }
    is_joined = is_needed;
  }
  fill_or_stroke(cairo, shape->stroke * painter->scale);
}

static void paint_image(cairo_t* cairo, const UsatShape* shape, const void* pixels, double scale) {
  const int width = (int)shape->n_columns;
  const int height = (int)(shape->data_size / sizeof(uint32_t) / shape->n_columns);
  cairo_surface_t* const image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  if (!cairo_surface_status(image)) {
    memcpy(cairo_image_surface_get_data(image), pixels, shape->data_size);
    cairo_surface_mark_dirty(image);
    const UsatRect box = snapped(shape->box, scale);
    const bool is_globe = shape->kind == USAT_SHAPE_GLOBE;
    cairo_translate(cairo, box.x, box.y);
    cairo_scale(cairo, box.width / width, box.height / height);
    cairo_set_source_surface(cairo, image, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
    cairo_pattern_set_filter(cairo_get_source(cairo),
                             is_globe ? CAIRO_FILTER_BILINEAR : CAIRO_FILTER_NEAREST);
    cairo_scale(cairo, width, height);
    trace_box(cairo, (UsatRect){0, 0, 1, 1}, is_globe ? 0.5 : 0);
    cairo_fill(cairo);
  }
  cairo_surface_destroy(image);
}

static void paint_shape(cairo_t* cairo, const UsatPainter* painter, const UsatScene* scene,
                        const UsatShape* shape) {
  const UsatInk ink = shape->ink;
  cairo_save(cairo);
  trace_box(cairo, snapped(shape->clip, painter->scale), 0);
  cairo_clip(cairo);
  cairo_set_source_rgba(cairo, (ink >> 24U) / 255.0, (ink >> 16U & 0xFFU) / 255.0,
                        (ink >> 8U & 0xFFU) / 255.0, (ink & 0xFFU) / 255.0);
  switch (shape->kind) {
  case USAT_SHAPE_BOX:
    paint_box(cairo, shape, painter->scale);
    break;
  case USAT_SHAPE_PATH:
    paint_path(cairo, painter, shape, usat_scene_data(scene, shape));
    break;
  case USAT_SHAPE_TEXT:
    usat_fonts_show(scene->typeface.context, shape->font, usat_scene_data(scene, shape),
                    (UsatPoint){shape->box.x, usat_baseline(shape)}, painter->scale, cairo);
    break;
  case USAT_SHAPE_MOSAIC:
  case USAT_SHAPE_GLOBE:
    paint_image(cairo, shape, usat_scene_data(scene, shape), painter->scale);
    break;
  }
  cairo_restore(cairo);
}

/** The damaged tiles, joined into as few rectangles as can be. */
static cairo_region_t* new_damage(const UsatPainter* painter) {
  cairo_region_t* const region = cairo_region_create();
  for (int row = 0; row < painter->n_rows; ++row) {
    for (int column = 0; column < painter->n_columns; ++column) {
      if (is_damaged(painter, (Span){column, row, column, row})) {
        const cairo_rectangle_int_t box = {column * TILE_SIZE, row * TILE_SIZE, TILE_SIZE,
                                           TILE_SIZE};
        cairo_region_union_rectangle(region, &box);
      }
    }
  }
  return region;
}

/** Paints a sheet round all the damage, and copies the tiles from it: a ragged clip is slow. */
static void repair(const UsatPainter* painter, const UsatScene* scene, const cairo_region_t* damage,
                   UsatRect bounds) {
  cairo_t* const cairo = cairo_create(painter->image);
  trace_box(cairo, bounds, 0);
  cairo_clip(cairo);
  cairo_push_group_with_content(cairo, CAIRO_CONTENT_COLOR);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  for (size_t i = 0; usat_scene_shape(scene, i); ++i) {
    const UsatShape* const shape = usat_scene_shape(scene, i);
    if (is_damaged(painter, span_of(painter, shape, shape->box))) {
      paint_shape(cairo, painter, scene, shape);
    }
  }
  cairo_pop_group_to_source(cairo);
  for (int i = 0; i < cairo_region_num_rectangles(damage); ++i) {
    cairo_rectangle_int_t box;
    cairo_region_get_rectangle(damage, i, &box);
    cairo_rectangle(cairo, box.x, box.y, box.width, box.height);
  }
  cairo_fill(cairo);
  cairo_destroy(cairo);
}

UsatRect usat_painter_paint(UsatPainter* painter, const UsatScene* scene) {
  if (!painter->image) {
    return (UsatRect){0};
  }
  for (size_t i = 0; usat_scene_shape(scene, i); ++i) {
    hash_shape(painter, scene, usat_scene_shape(scene, i));
  }

  cairo_region_t* const damage = new_damage(painter);
  cairo_rectangle_int_t extents;
  cairo_region_get_extents(damage, &extents);
  const UsatRect bounds = {extents.x, extents.y, extents.width, extents.height};
  if (bounds.width > 0) {
    repair(painter, scene, damage, bounds);
  }
  cairo_region_destroy(damage);

  for (int i = 0; i < painter->n_columns * painter->n_rows; ++i) {
    painter->tiles[i] = (UsatTile){.painted_hash = painter->tiles[i].hash};
  }
  return bounds;
}
