// SPDX-License-Identifier: ISC

/**
 * A picture as a list of shapes, which the window paints with cairo and the command writes as SVG.
 * The window describes all of it afresh for each frame, and its painter works out what has changed.
 */

#ifndef USAT_CORE_PICTURE_SCENE_H
#define USAT_CORE_PICTURE_SCENE_H

#include "core/picture/geometry.h"
#include "core/picture/theme.h"

#include "core/base/text.h"

#include <stdint.h>

typedef enum {
  USAT_FONT_TINY,
  USAT_FONT_SMALL,
  USAT_FONT_BODY,
  USAT_FONT_STRONG,
  USAT_FONT_TITLE,
  USAT_N_FONTS,
} UsatFont;

typedef enum { USAT_LEFT, USAT_CENTRE, USAT_RIGHT } UsatAlignment;

/** How the painter will set text. */
typedef struct {
  /** The width of one character, which is `length` bytes of valid UTF-8. */
  double (*advance)(const void* context, UsatFont font, const char* character, size_t length);
  const void* context;
} UsatTypeface;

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
  UsatAlignment alignment; ///< Of text, for a painter whose typeface is only estimated
  size_t n_columns;        ///< Of pixels
  size_t data_size;
  size_t data_offset;
} UsatShape;

/** Opaque pixels as 0xAARRGGBB, row after row. */
typedef struct {
  const uint32_t* pixels;
  uint32_t n_columns;
  uint32_t n_rows;
} UsatPixels;

typedef struct {
  UsatFont font;
  UsatInk ink;
  UsatAlignment alignment;
} UsatStyle;

/** Such as USAT_STYLE(BODY, MUTED, LEFT). */
#define USAT_STYLE(font, ink, alignment) \
  ((UsatStyle){USAT_FONT_##font, USAT_INK_##ink, USAT_##alignment})

/** Starts as {.typeface = ...}. If memory runs out, shapes go missing until the next picture. */
typedef struct {
  UsatTypeface typeface;
  UsatRect clip; ///< Of the shapes to come
  UsatText shapes;
  UsatText data;
} UsatScene;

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

/** The size to lay out for. A face that stands in for Inter may be drawn smaller. */
double usat_font_size(UsatFont font);

static inline bool usat_font_is_bold(UsatFont font) {
  return font >= USAT_FONT_STRONG;
}

/** The baseline of a text shape, which puts capitals in the middle of its box. */
static inline double usat_baseline(const UsatShape* shape) {
  return shape->box.y + 0.865 * shape->box.height;
}

double usat_text_width(const UsatScene* scene, UsatFont font, const char* text);

/** The width of the first `length` bytes of `text`. */
double usat_prefix_width(const UsatScene* scene, UsatFont font, const char* text, size_t length);

/** The bytes of the whole characters at the start of `text` that fit in `width`. */
size_t usat_fitting_length(const UsatScene* scene, UsatFont font, const char* text, double width);

/** One line, centred in the height of `box`. If it is too long it is cut, and this is false. */
bool usat_draw_text(UsatScene* scene, UsatRect box, UsatStyle style, const char* text);

/**
 * Lines broken at spaces and newlines, from the top of `box`. If they do not all fit, the last
 * shows the text's end, where a message has its remedy.
 */
void usat_draw_paragraph(UsatScene* scene, UsatRect box, UsatStyle style, const char* text);

double usat_paragraph_height(const UsatScene* scene, UsatFont font, const char* text, double width);

/** Draw a panel with its title, and return the room inside it. */
UsatRect usat_draw_panel(UsatScene* scene, UsatRect box, const char* title);

#endif
