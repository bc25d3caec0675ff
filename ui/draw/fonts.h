// SPDX-License-Identifier: ISC

/** The system's fonts for a scene's type styles. No scale factor changes the width of a text. */

#ifndef USAT_UI_DRAW_FONTS_H
#define USAT_UI_DRAW_FONTS_H

#include "core/picture/scene.h"

#include <cairo.h>

typedef struct {
  cairo_scaled_font_t* faces[USAT_N_FONTS];
  double fitted_sizes[USAT_N_FONTS];
  double ascii_widths[USAT_N_FONTS][128];
} UsatFonts;

void usat_fonts_init(UsatFonts* fonts);
void usat_fonts_clear(UsatFonts* fonts);

/** Paint valid UTF-8 from the start of its baseline, in `scale` device pixels for each of ours. */
void usat_fonts_show(const UsatFonts* fonts, UsatFont font, const char* text, UsatPoint origin,
                     double scale, cairo_t* cairo);

/** For a scene that is to be painted in these fonts, which it borrows. */
UsatTypeface usat_fonts_typeface(const UsatFonts* fonts);

#endif
