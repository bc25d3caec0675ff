// SPDX-License-Identifier: ISC

/** The window's type styles, and the widths of text in them, which no scale factor changes. */

#ifndef USAT_UI_DRAW_FONTS_H
#define USAT_UI_DRAW_FONTS_H

#include "ui/draw/geometry.h"

#include <cairo.h>

#include <stddef.h>

typedef enum {
  USAT_FONT_TINY,
  USAT_FONT_SMALL,
  USAT_FONT_BODY,
  USAT_FONT_STRONG,
  USAT_FONT_TITLE,
  USAT_N_FONTS,
} UsatFont;

typedef struct {
  cairo_scaled_font_t* faces[USAT_N_FONTS];
  double fitted_sizes[USAT_N_FONTS];
  double ascii_widths[USAT_N_FONTS][128];
} UsatFonts;

void usat_fonts_init(UsatFonts* fonts);
void usat_fonts_clear(UsatFonts* fonts);

/** The size to lay out for. A face that stands in for Inter may be drawn smaller. */
double usat_font_size(UsatFont font);

/** Paint valid UTF-8 from the start of its baseline, in `scale` device pixels for each of ours. */
void usat_fonts_show(const UsatFonts* fonts, UsatFont font, const char* text, UsatPoint origin,
                     double scale, cairo_t* cairo);

/** The width of the first `length` bytes of `text`. */
double usat_fonts_width(const UsatFonts* fonts, UsatFont font, const char* text, size_t length);

/** The bytes of the whole characters at the start of `text` that fit in `width`. */
size_t usat_fonts_fit(const UsatFonts* fonts, UsatFont font, const char* text, double width);

#endif
