// SPDX-License-Identifier: ISC

#include "cli/poster/poster.h"

#include "cli/poster/panels.h"
#include "cli/typeset.h"
#include "core/base/number.h"

#include <string.h>

enum { PAGE_WIDTH = 1200, MARGIN = 32, GAP = 16, N_COLUMNS = 6 };
enum { FIGURES_HEIGHT = 100, GAINS_HEIGHT = 400, MAPS_HEIGHT = 490 };
enum {
  FIGURES_TOP = 100,
  GAINS_TOP = FIGURES_TOP + FIGURES_HEIGHT + GAP,
  MAPS_TOP = GAINS_TOP + GAINS_HEIGHT + GAP,
  PAGE_HEIGHT = MAPS_TOP + MAPS_HEIGHT + 48,
};

/** A box that spans some of a row's `n_in_row` columns. */
static Box span_of(size_t n_in_row, size_t first_column, size_t n_columns, double top,
                   double height) {
  const double pitch = (PAGE_WIDTH - 2.0 * MARGIN + GAP) / (double)n_in_row;
  return (Box){MARGIN + (double)first_column * pitch, top, (double)n_columns * pitch - GAP, height};
}

static Box span(size_t first_column, size_t n_columns, double top, double height) {
  return span_of(N_COLUMNS, first_column, n_columns, top, height);
}

static void draw_figures(UsatText* svg, const Study* study) {
  Figure figures[N_DRAWN_RIVALS][MAX_FIGURES];
  for (size_t rival = 0; rival < N_DRAWN_RIVALS; ++rival) {
    study_figures(study, rival, figures[rival]);
  }
  for (size_t i = 0; i < MAX_FIGURES; ++i) {
    const Figure* const first = &figures[0][i];
    const Box room = svg_card(svg, span_of(MAX_FIGURES, i, 1, FIGURES_TOP, FIGURES_HEIGHT),
                              first->short_label ? first->short_label : first->label);
    const char* const space = strcmp(first->unit, "dB") ? "" : " ";
    svg_text(svg, room.x, room.y + 19, STYLE_FIGURE, ALIGN_START,
             svg_paint(usat_series_colour(0)).hex, "%.1f%s%s",
             without_minus_zero(first->value, 0.1), space, first->unit);
    svg_text(svg, room.x, room.y + 42, STYLE_BODY, ALIGN_START, NULL, "%s %.1f%s%s",
             study_rival_name(study, 1), without_minus_zero(figures[1][i].value, 0.1), space,
             first->unit);
  }
}

UsatStatus poster_draw(UsatText* svg, const Study* study, UsatError* error) {
  if (!study->analysis) {
    return USAT_FAIL(
        error, USAT_ERROR_UNSUPPORTED,
        "the picture shows speakers, which binaural output lacks; ask for the table alone");
  }
  const StudyTitle title = study_title(study);
  const bool is_long = svg_text_width(STYLE_TITLE, title.formats) > PAGE_WIDTH - 2 * MARGIN;
  svg_open(svg, PAGE_WIDTH, PAGE_HEIGHT, title.formats);
  svg_text(svg, MARGIN, 54, is_long ? STYLE_HEADING : STYLE_TITLE, ALIGN_START, NULL, "%s",
           title.formats);
  svg_text(svg, MARGIN, 78, STYLE_BODY, ALIGN_START, NULL, "%s beside %s. %s",
           study_rival_name(study, 0), study_rival_name(study, 1), title.details);
  draw_figures(svg, study);

  Box maps[USAT_N_MAPS];
  for (size_t i = 0; i < USAT_N_MAPS; ++i) {
    maps[i] = span(2 * i, 2, MAPS_TOP, MAPS_HEIGHT);
  }
  UsatStatus status = curves_draw(svg, span(0, 4, GAINS_TOP, GAINS_HEIGHT), study, error);
  if (!status) {
    status = heat_map_draw(svg, span(4, 2, GAINS_TOP, GAINS_HEIGHT), study, error);
  }
  if (!status) {
    status = maps_draw(svg, maps, study, error);
  }
  svg_text(
      svg, MARGIN, PAGE_HEIGHT - 22, STYLE_BODY, ALIGN_START, NULL,
      "Each map is the whole sphere, with the front in the middle and dots for speakers. It is "
      "blank where the input holds no sound, and values beyond its scale take the last colour.");
  svg_close(svg);
  return status ? status : usat_text_status(svg, error);
}
