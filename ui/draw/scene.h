// SPDX-License-Identifier: ISC

/**
 * A picture of the window as a list of shapes. The views describe all of it afresh, and the painter
 * works out what has changed, so no view needs to know what to redraw.
 */

#ifndef USAT_UI_DRAW_SCENE_H
#define USAT_UI_DRAW_SCENE_H

#include "ui/draw/fonts.h"
#include "ui/draw/geometry.h"
#include "ui/draw/theme.h"

#include "core/base/text.h"

#include <stdint.h>

typedef enum {
  USAT_SHAPE_BOX,
  USAT_SHAPE_PATH,   ///< Its data are points
  USAT_SHAPE_TEXT,   ///< Its data are a line of valid UTF-8, and its box is tight round that
  USAT_SHAPE_MOSAIC, ///< Its data are pixels, shown as tiles
  USAT_SHAPE_GLOBE,  ///< Its data are pixels, shown smoothly inside an ellipse
} UsatShapeKind;

/** Has no padding, and is hashed as bytes up to `data_offset`. */
typedef struct {
  UsatRect box;
  UsatRect clip;
  double corner;
  double stroke; ///< The line's width, or 0 to fill
  UsatShapeKind kind;
  UsatInk ink;
  UsatFont font;
  uint32_t n_columns; ///< Of pixels
  size_t data_size;
  size_t data_offset;
} UsatShape;

/** Pixels as cairo has them: 0xAARRGGBB, row after row. They are opaque. */
typedef struct {
  const uint32_t* pixels;
  uint32_t n_columns;
  uint32_t n_rows;
} UsatPixels;

typedef enum { USAT_LEFT, USAT_CENTRE, USAT_RIGHT } UsatAlignment;

typedef struct {
  UsatFont font;
  UsatInk ink;
  UsatAlignment alignment;
} UsatStyle;

/** Such as USAT_STYLE(BODY, MUTED, LEFT). */
#define USAT_STYLE(font, ink, alignment) \
  ((UsatStyle){USAT_FONT_##font, USAT_INK_##ink, USAT_##alignment})

/** If memory runs out, shapes go missing until the next picture. */
typedef struct {
  UsatFonts fonts;
  UsatRect clip; ///< Of the shapes to come
  UsatText shapes;
  UsatText data;
} UsatScene;

void usat_scene_init(UsatScene* scene);
void usat_scene_clear(UsatScene* scene);

/** Start a new picture. */
void usat_scene_begin(UsatScene* scene, UsatRect bounds);

/** The shapes from the bottom up, and NULL after the last. */
const UsatShape* usat_scene_shape(const UsatScene* scene, size_t index);
const void* usat_scene_data(const UsatScene* scene, const UsatShape* shape);

/** Narrow the clip. Returns the old one, for the caller to put back. */
UsatRect usat_scene_narrow(UsatScene* scene, UsatRect clip);

void usat_draw_box(UsatScene* scene, UsatRect box, double corner, UsatInk ink);

/** A line just inside `box`. */
void usat_draw_border(UsatScene* scene, UsatRect box, double corner, UsatInk ink);

/** A `stroke` of 0 fills the circle or the path. */
void usat_draw_circle(UsatScene* scene, UsatPoint centre, double radius, double stroke,
                      UsatInk ink);
void usat_draw_path(UsatScene* scene, const UsatPoint* points, size_t n_points, double stroke,
                    UsatInk ink);

void usat_draw_image(UsatScene* scene, UsatShapeKind kind, UsatRect box, UsatPixels image);

double usat_text_width(const UsatScene* scene, UsatFont font, const char* text);

/** One line, centred in the height of `box`. If it is too long it is cut, and this is false. */
bool usat_draw_text(UsatScene* scene, UsatRect box, UsatStyle style, const char* text);

/**
 * Lines broken at spaces and newlines, from the top of `box`. If they do not all fit, the last
 * shows the text's end, where a message has its remedy.
 */
void usat_draw_paragraph(UsatScene* scene, UsatRect box, UsatStyle style, const char* text);

double usat_paragraph_height(const UsatScene* scene, UsatFont font, const char* text, double width);

#endif
