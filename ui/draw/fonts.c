// SPDX-License-Identifier: ISC

#include "ui/draw/fonts.h"

#include <string.h>

/** Every Windows has Segoe UI. Elsewhere, fontconfig gives its sans-serif if Inter is missing. */
#ifdef CAIRO_HAS_WIN32_FONT
static const char family[] = "Segoe UI";
#else
static const char family[] = "Inter";
#endif

static const char sample[] = "Speaker 128, Input format: AmbiX order 5, Channel level -30.5 dB";

/** The sample's width in Inter, for which the views are laid out. */
static const double sample_widths[USAT_N_FONTS] = {317, 356, 403, 419, 567};

static cairo_scaled_font_t* new_face(UsatFont font, double size) {
  cairo_font_face_t* const face = cairo_toy_font_face_create(
      family, CAIRO_FONT_SLANT_NORMAL,
      usat_font_is_bold(font) ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo_font_options_t* const options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
  cairo_matrix_t scale;
  cairo_matrix_t identity;
  cairo_matrix_init_scale(&scale, size, size);
  cairo_matrix_init_identity(&identity);
  cairo_scaled_font_t* const scaled = cairo_scaled_font_create(face, &scale, &identity, options);
  cairo_font_options_destroy(options);
  cairo_font_face_destroy(face);
  return scaled;
}

static double measure(cairo_scaled_font_t* face, const char* text) {
  cairo_text_extents_t extents;
  cairo_scaled_font_text_extents(face, text, &extents);
  return extents.x_advance;
}

static double measure_character(cairo_scaled_font_t* face, const char* character, size_t length) {
  char text[8] = {0};
  memcpy(text, character, length);
  return measure(face, text);
}

/** A face that is wider than Inter is made smaller, by up to a fifth, until its labels fit. */
static void fit_face(UsatFonts* fonts, UsatFont font) {
  double size = usat_font_size(font);
  cairo_scaled_font_t* face = new_face(font, size);
  while (measure(face, sample) > sample_widths[font] && size > 0.8 * usat_font_size(font)) {
    cairo_scaled_font_destroy(face);
    size -= 0.25;
    face = new_face(font, size);
  }
  fonts->faces[font] = face;
  fonts->fitted_sizes[font] = size;
}

void usat_fonts_init(UsatFonts* fonts) {
  // Linked statically on Windows, cairo sets up its locks for a surface, but hangs on them for a
  // font.
  cairo_surface_destroy(cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1));
  for (UsatFont font = 0; font < USAT_N_FONTS; ++font) {
    fit_face(fonts, font);
    for (int code = 0; code < 128; ++code) {
      const char character = (char)(code < ' ' ? ' ' : code);
      fonts->ascii_widths[font][code] = measure_character(fonts->faces[font], &character, 1);
    }
  }
}

void usat_fonts_clear(UsatFonts* fonts) {
  for (UsatFont font = 0; font < USAT_N_FONTS; ++font) {
    cairo_scaled_font_destroy(fonts->faces[font]);
  }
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
  cairo_set_font_size(cairo, fonts->fitted_sizes[font] * scale);
  cairo_show_glyphs(cairo, glyphs, n_glyphs);
  cairo_glyph_free(glyphs);
}

static double advance(const void* context, UsatFont font, const char* character, size_t length) {
  const UsatFonts* const fonts = context;
  return length > 1 ? measure_character(fonts->faces[font], character, length)
                    : fonts->ascii_widths[font][(unsigned char)*character];
}

UsatTypeface usat_fonts_typeface(const UsatFonts* fonts) {
  return (UsatTypeface){advance, fonts};
}
