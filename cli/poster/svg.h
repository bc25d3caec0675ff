// SPDX-License-Identifier: ISC

/** The few pieces of SVG that the poster is made of. Lengths are in pixels, y runs down. */

#ifndef USAT_CLI_POSTER_SVG_H
#define USAT_CLI_POSTER_SVG_H

#include "core/base/text.h"
#include "core/picture/colour.h"

typedef struct {
  double x;
  double y;
  double width;
  double height;
} Box;

/** What a map of the sphere can show. */
typedef enum { USAT_MAP_LEVEL, USAT_MAP_WIDTH, USAT_MAP_ERROR, USAT_N_MAPS } UsatMapKind;

/** The range is fixed, so that any two maps of a kind can be compared. */
typedef struct {
  const char* label;
  const char* unit;
  double low;
  double high;
  double step; ///< Between the labelled ticks
  UsatColourRamp ramp;
} UsatMapScale;

const UsatMapScale* usat_map_scale(UsatMapKind kind);

/** The colour of a value in the scale's unit. */
UsatColour usat_scale_colour(const UsatMapScale* scale, double value);

/** A colour as an attribute's value. */
typedef struct {
  char hex[8];
} Paint;

typedef enum { STYLE_TITLE, STYLE_FIGURE, STYLE_HEADING, STYLE_BODY, STYLE_SMALL } TextStyle;
typedef enum { ALIGN_START, ALIGN_MIDDLE, ALIGN_END } Align;

/** The room between a card's edge and what is on it, and the height of its heading. */
enum { CARD_PADDING = 16, CARD_HEADING = 42 };

#define SVG_GROUND "#14161a"
#define SVG_CARD "#1e2127"
#define SVG_RULE "#343942"
#define SVG_MUTED "#9aa3b0"
#define SVG_INK "#eceff4"

Paint svg_paint(UsatColour colour);

void svg_open(UsatText* svg, double width, double height, const char* title);

void svg_close(UsatText* svg);

void svg_rectangle(UsatText* svg, Box box, const char* fill);

void svg_line(UsatText* svg, double x1, double y1, double x2, double y2, const char* stroke);

/** Draw a card, and return the room under its heading. */
Box svg_card(UsatText* svg, Box box, const char* heading);

/** One line with its baseline at `y`. The words are escaped. A NULL `fill` leaves it to the style.
 */
USAT_PRINTF(7, 8)
void svg_text(UsatText* svg, double x, double y, TextStyle style, Align align, const char* fill,
              const char* format, ...);

/** About the width that a line takes in a wide font. */
double svg_text_width(TextStyle style, const char* words);

/** A bar of a scale's colours at the top of `box`, with labelled ticks under it. */
void svg_scale(UsatText* svg, Box box, const UsatMapScale* scale);

#endif
