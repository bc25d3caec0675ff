// SPDX-License-Identifier: ISC

#include "ui/draw/fonts.h"

#include "core/base/text.h"

#include <string.h>

/** Where Inter is missing, fontconfig gives the system's sans-serif face. */
static const struct {
  const char* family;
  cairo_font_weight_t weight;
  double size;
} styles[USAT_N_FONTS] = {
    [USAT_FONT_TINY] = {"Inter", CAIRO_FONT_WEIGHT_NORMAL, 10},
    [USAT_FONT_SMALL] = {"Inter", CAIRO_FONT_WEIGHT_NORMAL, 11.5},
    [USAT_FONT_BODY] = {"Inter", CAIRO_FONT_WEIGHT_NORMAL, 13},
    [USAT_FONT_STRONG] = {"Inter", CAIRO_FONT_WEIGHT_BOLD, 13},
    [USAT_FONT_TITLE] = {"Inter", CAIRO_FONT_WEIGHT_BOLD, 18},
};

static cairo_scaled_font_t* new_face(UsatFont font) {
  cairo_font_face_t* const face =
      cairo_toy_font_face_create(styles[font].family, CAIRO_FONT_SLANT_NORMAL, styles[font].weight);
  cairo_font_options_t* const options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
  cairo_matrix_t size;
  cairo_matrix_t identity;
  cairo_matrix_init_scale(&size, styles[font].size, styles[font].size);
  cairo_matrix_init_identity(&identity);
  cairo_scaled_font_t* const scaled = cairo_scaled_font_create(face, &size, &identity, options);
  cairo_font_options_destroy(options);
  cairo_font_face_destroy(face);
  return scaled;
}

static double measure(cairo_scaled_font_t* face, const char* character, size_t length) {
  char text[8] = {0};
  memcpy(text, character, length);
  cairo_text_extents_t extents;
  cairo_scaled_font_text_extents(face, text, &extents);
  return extents.x_advance;
}

void usat_fonts_init(UsatFonts* fonts) {
  for (UsatFont font = 0; font < USAT_N_FONTS; ++font) {
    fonts->faces[font] = new_face(font);
    for (int code = 0; code < 128; ++code) {
      const char character = (char)(code < ' ' ? ' ' : code);
      fonts->ascii_widths[font][code] = measure(fonts->faces[font], &character, 1);
    }
  }
}

void usat_fonts_clear(UsatFonts* fonts) {
  for (UsatFont font = 0; font < USAT_N_FONTS; ++font) {
    cairo_scaled_font_destroy(fonts->faces[font]);
  }
}

double usat_font_size(UsatFont font) {
  return styles[font].size;
}

void usat_fonts_show(const UsatFonts* fonts, UsatFont font, const char* text, UsatPoint origin,
                     double scale, cairo_t* cairo) {
  // Glyphs are placed at scale 1, where they were measured, and drawn at the device's size.
  cairo_glyph_t* glyphs = NULL;
  int n_glyphs = 0;
  if (cairo_scaled_font_text_to_glyphs(fonts->faces[font], 0, 0, text, -1, &glyphs, &n_glyphs, NULL,
                                       NULL, NULL)) {
    return;
  }
  for (int i = 0; i < n_glyphs; ++i) {
    glyphs[i].x = round(origin.x * scale) + round(glyphs[i].x * scale);
    glyphs[i].y = round(origin.y * scale);
  }
  cairo_set_scaled_font(cairo, fonts->faces[font]);
  cairo_set_font_size(cairo, styles[font].size * scale);
  cairo_show_glyphs(cairo, glyphs, n_glyphs);
  cairo_glyph_free(glyphs);
}

/** Steps over one character. A malformed byte counts as the question mark that is drawn for it. */
static double advance(const UsatFonts* fonts, UsatFont font, const char** cursor) {
  const char* const character = *cursor;
  const size_t length = usat_utf8_length(character);
  *cursor += length ? length : 1;
  if (length > 1) {
    return measure(fonts->faces[font], character, length);
  }
  return fonts->ascii_widths[font][length ? (unsigned char)*character : '?'];
}

double usat_fonts_width(const UsatFonts* fonts, UsatFont font, const char* text, size_t length) {
  double width = 0;
  for (const char* cursor = text; cursor < text + length;) {
    width += advance(fonts, font, &cursor);
  }
  return width;
}

size_t usat_fonts_fit(const UsatFonts* fonts, UsatFont font, const char* text, double width) {
  const char* end = text;
  for (const char* cursor = text; *cursor; end = cursor) {
    width -= advance(fonts, font, &cursor);
    if (width < -1e-6) {
      break;
    }
  }
  return (size_t)(end - text);
}
