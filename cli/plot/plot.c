// SPDX-License-Identifier: ISC

#include "cli/plot/plot.h"

#include "cli/plot/svg.h"
#include "core/base/number.h"
#include "core/picture/curves.h"
#include "core/picture/heat_map.h"
#include "core/picture/labels.h"
#include "core/picture/sphere_map.h"

#include <stdlib.h>

enum { PAGE_WIDTH = 1280, PAGE_HEIGHT = 1140, FIGURES_HEIGHT = 100, GAINS_HEIGHT = 460 };

/** The page is of the table's first method, and sets the second beside it. */
enum { N_METHODS = 2 };

/** Few enough shades that a map is mostly long runs of one colour. */
enum { N_SHADES = 32 };

/** Speakers above this count as a height layer. */
#define MIN_HEIGHT_DEG 15.0

/** It is too large for the stack. */
typedef struct {
  UsatScene scene;
  UsatCurves curves;
  UsatSphereMap map;
  UsatGlobe globe;
} Page;

/** Cuts a card from the left of `row`, and returns the room under its heading. */
static UsatRect draw_card(UsatScene* scene, UsatRect* row, double width, const char* heading) {
  return usat_draw_panel(scene, usat_inset(usat_cut_left(row, width), 4, 4), heading);
}

static void draw_figures(UsatScene* scene, UsatRect row, const Comparison* comparison) {
  Figure figures[N_METHODS][MAX_FIGURES];
  comparison_figures(comparison, 1, figures[1]);
  const size_t n_figures = comparison_figures(comparison, 0, figures[0]);
  const double width = row.width / (double)n_figures;
  for (size_t i = 0; i < n_figures; ++i) {
    const Figure* const figure = &figures[0][i];
    UsatRect box =
        draw_card(scene, &row, width, figure->short_label ? figure->short_label : figure->label);
    usat_draw_text(scene, usat_cut_top(&box, 26), USAT_STYLE(TITLE, ACCENT, LEFT),
                   usat_number_text(figure->value, 1, figure->unit).text);
    char other[128];
    usat_snprintf(other, sizeof other, "%s %s", comparison_method_name(comparison, 1),
                  usat_number_text(figures[1][i].value, 1, figure->unit).text);
    usat_draw_text(scene, box, USAT_STYLE(SMALL, MUTED, LEFT), other);
  }
}

/** The mean elevation of the height speakers, or 0 if there are none or the input is flat. */
static double height_layer_deg(const UsatAnalysis* analysis, const UsatLayout* layout) {
  double sum_deg = 0.0;
  uint32_t n_high = 0;
  for (const UsatSpeaker* next = layout->speakers; next < layout->speakers + layout->n_speakers;
       ++next) {
    if (!next->is_lfe && next->elevation_deg > MIN_HEIGHT_DEG &&
        next->elevation_deg < 90 - MIN_HEIGHT_DEG) {
      sum_deg += next->elevation_deg;
      ++n_high;
    }
  }
  const double mean_deg = n_high ? round(sum_deg / n_high) : 0.0;
  return usat_analysis_holds(analysis, usat_direction(0.0, mean_deg)) ? mean_deg : 0.0;
}

/** At ear level, and through the height speakers. */
static void draw_curves(Page* page, UsatRect area, const Comparison* comparison) {
  const UsatFormat* const output = &comparison->formats[USAT_OUTPUT];
  const double height_deg = height_layer_deg(comparison->analysis, &output->layout);
  usat_analysis_load(comparison->analysis, comparison_matrix(comparison, 0));
  if (height_deg > 0) {
    usat_curves_sample(&page->curves, comparison->analysis, height_deg);
    usat_draw_chart(&page->scene, usat_cut_bottom(&area, area.height / 2), &page->curves, output);
  }
  usat_curves_sample(&page->curves, comparison->analysis, 0);
  usat_draw_chart(&page->scene, area, &page->curves, output);
}

static UsatStatus draw_matrix(UsatScene* scene, UsatRect area, const Comparison* comparison,
                              UsatError* error) {
  UsatMatrix matrix;
  const UsatStatus status = usat_channel_matrix(&matrix, comparison_matrix(comparison, 0),
                                                &comparison->request.settings, error);
  if (!status) {
    usat_draw_heat_key(scene, usat_cut_bottom(&area, USAT_CONTROL_HEIGHT));
    usat_draw_heat_map(scene, area, &matrix, comparison->formats);
    usat_matrix_clear(&matrix);
  }
  return status;
}

static void draw_map(Page* page, UsatRect area, UsatMapKind kind, const UsatLayout* layout) {
  UsatScene* const scene = &page->scene;
  const UsatRect legend = usat_cut_right(&area, USAT_LEGEND_WIDTH);
  usat_cut_right(&area, 12);
  area = usat_band(area, area.width / 2);
  usat_globe_colour(&page->globe, &page->map, kind, N_SHADES);
  usat_draw_globe(scene, area, &page->globe);
  usat_draw_legend(scene, usat_band(legend, 0.8 * area.height), &page->map, kind);
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    const UsatSpeaker* const speaker = &layout->speakers[row];
    const UsatPoint point = usat_globe_point(area, speaker->azimuth_deg, speaker->elevation_deg);
    if (!speaker->is_lfe) {
      usat_draw_circle(scene, point, 3.5, 0, USAT_INK_GROUND);
      usat_draw_circle(scene, point, 2.5, 0, USAT_INK_TEXT);
    }
  }
}

/** A row of cards for each method. */
static void draw_maps(Page* page, UsatRect area, const Comparison* comparison) {
  for (size_t method = 0; method < N_METHODS; ++method) {
    UsatRect row = usat_cut_top(&area, area.height / (double)(N_METHODS - method));
    usat_analysis_load(comparison->analysis, comparison_matrix(comparison, method));
    usat_sphere_map_sample(&page->map, comparison->analysis);
    for (UsatMapKind kind = 0; kind < USAT_N_MAPS; ++kind) {
      char heading[128];
      usat_snprintf(heading, sizeof heading, "%s: %s", usat_map_label(kind),
                    comparison_method_name(comparison, method));
      draw_map(page, draw_card(&page->scene, &row, area.width / USAT_N_MAPS, heading), kind,
               &comparison->formats[USAT_OUTPUT].layout);
    }
  }
}

static UsatStatus draw_page(Page* page, const Comparison* comparison, const ComparisonTitle* title,
                            UsatError* error) {
  UsatScene* const scene = &page->scene;
  UsatRect area = {0, 0, PAGE_WIDTH, PAGE_HEIGHT};
  usat_scene_begin(scene, area);
  usat_draw_box(scene, area, 0, USAT_INK_GROUND);
  area = usat_inset(area, USAT_MARGIN, USAT_MARGIN);
  char details[512];
  usat_snprintf(details, sizeof details, "%s beside %s. %s", comparison_method_name(comparison, 0),
                comparison_method_name(comparison, 1), title->details);
  usat_draw_text(scene, usat_inset(usat_cut_top(&area, 30), 4, 0), USAT_STYLE(TITLE, TEXT, LEFT),
                 title->formats);
  usat_draw_text(scene, usat_inset(usat_cut_top(&area, 30), 4, 0), USAT_STYLE(BODY, MUTED, LEFT),
                 details);
  usat_draw_text(
      scene, usat_inset(usat_cut_bottom(&area, 24), 4, 0), USAT_STYLE(SMALL, MUTED, LEFT),
      "Each map is the whole sphere, with the front in the middle and dots for speakers. It is "
      "shaded where the input holds no sound, and values beyond its scale take the last colour.");
  draw_figures(scene, usat_cut_top(&area, FIGURES_HEIGHT), comparison);
  UsatRect row = usat_cut_top(&area, GAINS_HEIGHT);
  draw_curves(page, draw_card(scene, &row, 0.6 * row.width, "Output gains"), comparison);
  draw_maps(page, area, comparison);
  return draw_matrix(scene, draw_card(scene, &row, row.width, "Matrix, with the inputs across"),
                     comparison, error);
}

UsatStatus plot_draw(UsatText* svg, const Comparison* comparison, UsatError* error) {
  if (!comparison->analysis) {
    return USAT_FAIL(
        error, USAT_ERROR_UNSUPPORTED,
        "the picture shows speakers, which binaural output lacks; ask for the table alone");
  }
  Page* const page = calloc(1, sizeof *page);
  if (!page) {
    return USAT_FAIL_MEMORY(error);
  }
  page->scene.typeface = svg_typeface();
  const ComparisonTitle title = comparison_title(comparison);
  UsatStatus status = draw_page(page, comparison, &title, error);
  status = status ? status : svg_write(svg, &page->scene, title.formats, error);
  usat_scene_clear(&page->scene);
  free(page);
  return status;
}
