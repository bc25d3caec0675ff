// SPDX-License-Identifier: ISC

/** The figures beside the reference's, and the output's level. */

#include "ui/views/views.h"

#include "ui/model/status.h"
#include "ui/views/parts.h"
#include "ui/widgets/buttons.h"
#include "ui/widgets/tip.h"

#include <stddef.h>
#include <string.h>

enum { ROW_HEIGHT = 24, VALUE_WIDTH = 68 };

static const struct {
  const char* label;
  size_t offset;
  const char* unit;
  int n_decimals;
  const char* help;
} figures[] = {
    {"Level spread", offsetof(UsatFigures, level_spread_db), "dB", 2,
     "How much the level varies with direction, from the 5th to the 95th percentile. Less is "
     "better."},
    {"Source width", offsetof(UsatFigures, width_median_deg), USAT_DEGREE, 1,
     "How wide a source sounds: the median over all directions. Less is sharper."},
    {"Median error", offsetof(UsatFigures, error_median_deg), USAT_DEGREE, 1,
     "How far from its place a typical source is heard. Less is better."},
    {"Worst error", offsetof(UsatFigures, error_p95_deg), USAT_DEGREE, 1,
     "How far from their places the worst sources are heard: the 95th percentile."},
};

/** Draws a panel with its title, and returns the room inside it. */
static UsatRect draw_panel(UsatScene* scene, UsatRect box, const char* title) {
  usat_draw_box(scene, box, USAT_CORNER + 3, USAT_INK_PANEL);
  box = usat_inset(box, USAT_MARGIN, 12);
  usat_draw_text(scene, usat_cut_top(&box, 20), USAT_STYLE(STRONG, TEXT, LEFT), title);
  usat_cut_top(&box, USAT_GAP);
  return box;
}

static void show_method(UsatScreen* screen, UsatRect box) {
  const UsatAnalysis* const analysis = screen->model.heard.analysis;
  const UsatError name =
      usat_capitalised(analysis ? usat_analysis_reference_name(analysis) : "reference");
  const char* const labels[USAT_N_METHODS] = {"USAT", name.message};
  uint32_t method = usat_settings_choice(&screen->model.document.asked, USAT_METHOD);
  usat_tip(&screen->gui, box, usat_parameter(USAT_METHOD)->help);
  if (usat_segments(&screen->gui, "method", box, labels, USAT_N_METHODS, &method)) {
    usat_document_set(&screen->model.document, USAT_METHOD, (float)method);
  }
}

static void draw_figures(UsatScreen* screen, UsatRect column, UsatMethod method) {
  UsatScene* const scene = &screen->gui.scene;
  UsatHeard* const heard = &screen->model.heard;
  const char* const values =
      heard->analysis ? (const char*)usat_heard_figures(heard, method) : NULL;
  const bool is_heard = values && usat_settings_choice(&heard->settings, USAT_METHOD) == method;
  usat_draw_text(scene, usat_cut_top(&column, ROW_HEIGHT),
                 is_heard ? USAT_STYLE(SMALL, ACCENT, RIGHT) : USAT_STYLE(SMALL, MUTED, RIGHT),
                 usat_parameter_choice(USAT_METHOD, method).label);
  for (size_t i = 0; i < USAT_COUNT(figures); ++i) {
    float value = 0;
    if (values) {
      memcpy(&value, values + figures[i].offset, sizeof value);
    }
    usat_draw_text(scene, usat_cut_top(&column, ROW_HEIGHT),
                   is_heard ? USAT_STYLE(STRONG, TEXT, RIGHT) : USAT_STYLE(BODY, MUTED, RIGHT),
                   values ? usat_number_text(value, figures[i].n_decimals, figures[i].unit).text
                          : USAT_DASH);
  }
}

static void show_quality(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  show_method(screen, usat_cut_top(&area, USAT_CONTROL_HEIGHT));
  usat_cut_top(&area, 6);
  UsatRect rows = area;
  usat_cut_top(&rows, ROW_HEIGHT);
  for (size_t i = 0; i < USAT_COUNT(figures); ++i) {
    UsatRect row = usat_cut_top(&rows, ROW_HEIGHT);
    usat_tip(&screen->gui, row, figures[i].help);
    usat_draw_box(scene, (UsatRect){row.x, row.y, row.width, 1}, 0, USAT_INK_RULE);
    usat_cut_right(&row, 2 * VALUE_WIDTH);
    usat_draw_text(scene, row, USAT_STYLE(BODY, MUTED, LEFT), figures[i].label);
  }
  draw_figures(screen, usat_cut_right(&area, VALUE_WIDTH), USAT_METHOD_REFERENCE);
  draw_figures(screen, usat_cut_right(&area, VALUE_WIDTH), USAT_METHOD_USAT);
}

static void show_peak_gain(UsatScreen* screen, UsatRect row) {
  const UsatModel* const model = &screen->model;
  const double peak_db = model->heard.peak_gain_db + model->document.asked.values[USAT_GAIN];
  usat_tip(&screen->gui, row,
           "The highest peak that full-scale inputs can make, through the matrix and the gain. "
           "Real signals seldom come near it. Trims and bass management come on top.");
  usat_draw_text(&screen->gui.scene, usat_cut_right(&row, 72), USAT_STYLE(BODY, TEXT, RIGHT),
                 model->heard.analysis ? usat_level_text(peak_db, 1).text : USAT_DASH);
  usat_draw_text(&screen->gui.scene, row, USAT_STYLE(BODY, MUTED, LEFT), "Worst-case peak gain");
}

static void show_bypass(UsatScreen* screen, UsatRect box) {
  UsatDocument* const document = &screen->model.document;
  const bool is_enabled = usat_settings_is_on(&document->asked, USAT_ENABLED);
  const UsatButton button = {.label = "Bypass",
                             .help = "Pass each input unchanged to the output of the same number.",
                             .light = is_enabled ? 0 : USAT_INK_WARM};
  if (usat_button(&screen->gui, usat_id("bypass", 0), box, button)) {
    usat_document_set(document, USAT_ENABLED, is_enabled ? 0.0f : 1.0f);
  }
}

void usat_show_sidebar(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  show_quality(screen, draw_panel(scene, usat_cut_top(&area, 202), "Listen and compare"));
  usat_cut_top(&area, USAT_GAP);

  area = draw_panel(scene, area, "Output");
  show_bypass(screen, (UsatRect){usat_right(area) - 72, area.y - 29, 72, 22});
  usat_show_parameter_row(screen, usat_cut_bottom(&area, 26), 36, USAT_GAIN);
  show_peak_gain(screen, usat_cut_bottom(&area, 30));
  area = usat_inset(area, 0, 3);
  usat_show_meters(screen, area);
}
