// SPDX-License-Identifier: ISC

/**
 * Keeps an image of the window. It hashes the shapes that touch each tile, and repaints only the
 * tiles whose hash has changed.
 */

#ifndef USAT_UI_DRAW_PAINTER_H
#define USAT_UI_DRAW_PAINTER_H

#include "ui/draw/fonts.h"

typedef struct {
  uint64_t painted_hash;
  uint64_t hash;
} UsatTile;

/** Starts as {0}, with no image. */
typedef struct {
  cairo_surface_t* image;
  double scale; ///< Device pixels for each of the scene's
  int n_columns;
  int n_rows;
  UsatTile* tiles;
} UsatPainter;

/** Start again with an image of this many device pixels. If memory runs out there is none. */
void usat_painter_resize(UsatPainter* painter, int width, int height, double scale);

void usat_painter_clear(UsatPainter* painter);

/**
 * Bring the image up to date with a scene whose typeface is a usat_fonts_typeface(). Returns the
 * bounds of what was repainted, in device pixels.
 */
UsatRect usat_painter_paint(UsatPainter* painter, const UsatScene* scene);

#endif
