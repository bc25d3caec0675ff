// SPDX-License-Identifier: ISC

/** The switch between the methods, and USAT's figures beside another's. */

#include "ui/views/views.h"

#include "ui/model/relevance.h"
#include "ui/model/wording.h"
#include "ui/views/parameters.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

#include <stddef.h>
#include <string.h>

enum { ROW_HEIGHT = 21, OWN_WIDTH = 60, OTHER_WIDTH = 66 };

/** A float of a structure. */
typedef struct {
  const char* label;
  size_t offset;
  const char* unit;
  int n_decimals;
  const char* help;
} Figure;

#define MEAN_LEVEL                                                                             \
  {                                                                                            \
    "Mean level", offsetof(UsatMethodFigures, mean_level_db), "dB", 1,                         \
        "How loud the method plays, on average. The louder of two seems the better, so match " \
        "their levels to compare them."                                                        \
  }

static const Figure speaker_figures[] = {
    MEAN_LEVEL,
    {"Level spread", offsetof(UsatMethodFigures, quality.level_spread_db), "dB", 2,
     "How much the level varies with direction, from the 5th to the 95th percentile. Less is "
     "better."},
    {"Bass spread", offsetof(UsatMethodFigures, quality.bass_spread_db), "dB", 2,
     "The same for the bass, where the speakers add in phase. Less is better."},
    {"Source width", offsetof(UsatMethodFigures, quality.width_median_deg), USAT_DEGREE, 1,
     "How wide a source sounds: the median over all directions. Less is sharper."},
    {"Median error", offsetof(UsatMethodFigures, quality.error_median_deg), USAT_DEGREE, 1,
     "How far from its place a typical source is heard. Less is better."},
    {"Worst error", offsetof(UsatMethodFigures, quality.error_p95_deg), USAT_DEGREE, 1,
     "How far from their places the worst sources are heard: the 95th percentile."},
    {0},
};

/** Fewer speakers cannot keep a bed's directions, so errors of angle would say nothing. */
static const Figure downmix_figures[] = {
    MEAN_LEVEL,
    {"Peak gain", offsetof(UsatMethodFigures, peak_gain_db), "dB", 1,
     "The highest peak that full-scale inputs can make through the method's own matrix."},
    {0},
};

static const Figure binaural_figures[] = {
    {"Colouration", offsetof(UsatBinauralErrors, colouration_db), "dB", 2,
     "How far each ear's spectrum is from the HRTF's, on average. Less is better."},
    {"ILD error", offsetof(UsatBinauralErrors, ild_db), "dB", 2,
     "The mean error in the level difference between the ears. Less is better."},
    {"ITD error", offsetof(UsatBinauralErrors, itd_us), "\xC2\xB5s", 0,
     "The mean error in the time difference between the ears. Less is better."},
    {0},
};

static void show_method(UsatScreen* screen, UsatRect box) {
  const UsatHeard* const heard = &screen->model.heard;
  const UsatSettings* const asked = &screen->model.document.asked;
  const UsatError reference = usat_capitalised(usat_heard_reference_name(heard));
  const char* labels[USAT_N_METHODS];
  UsatMethod methods[USAT_N_METHODS];
  uint32_t n_offered = 0;
  uint32_t chosen = 0;
  for (UsatMethod method = 0; method < USAT_N_METHODS; ++method) {
    const bool is_asked = method == usat_settings_choice(asked, USAT_METHOD);
    if (method <= USAT_METHOD_REFERENCE || is_asked ||
        (heard->is_known && heard->has_method[method])) {
      chosen = is_asked ? n_offered : chosen;
      labels[n_offered] = usat_parameter_choice(USAT_METHOD, method).label;
      methods[n_offered++] = method;
    }
  }
  labels[USAT_METHOD_REFERENCE] = reference.message;
  if (!usat_segments_fit(&screen->gui.scene, box, labels, n_offered)) {
    labels[USAT_METHOD_REFERENCE] = "Classic";
  }
  usat_tip(&screen->gui, box, usat_parameter(USAT_METHOD)->help);
  if (usat_segments(&screen->gui, "method", box, labels, n_offered, &chosen)) {
    usat_document_set(&screen->model.document, USAT_METHOD, (float)methods[chosen]);
  }
}

/** The last method other than USAT that was heard, so that it stays while the user compares. */
static UsatMethod compared_method(UsatScreen* screen) {
  const UsatHeard* const heard = &screen->model.heard;
  uint32_t* const compared = &usat_view(screen)->compared_method;
  if (heard->is_known && heard->matrices.method != USAT_METHOD_USAT) {
    *compared = heard->matrices.method;
  }
  if (*compared != USAT_METHOD_USAT && heard->has_method[*compared]) {
    return *compared;
  }
  return heard->has_method[USAT_METHOD_IMPORTED] ? USAT_METHOD_IMPORTED : USAT_METHOD_REFERENCE;
}

/** The structure that holds a method's figures, or NULL. */
static const char* figures_of(UsatHeard* heard, UsatMethod method) {
  if (!usat_heard_is_binaural(heard)) {
    return (const char*)usat_heard_figures(heard, method);
  }
  const UsatBinauralFilters* const filters = &heard->solution.filters;
  return (const char*)(method == USAT_METHOD_USAT ? &filters->optimised_errors
                                                  : &filters->reference_errors);
}

/** The mean level, which comes first among the figures, as it is played. */
static float played_level_db(const UsatHeard* heard, UsatMethod method) {
  if (method == heard->matrices.method) {
    return heard->figures[method].mean_level_db + heard->matrices.match_db -
           heard->matrices.headroom_db;
  }
  const bool is_matched = usat_settings_is_on(&heard->settings, USAT_MATCH_LEVEL);
  return heard->figures[is_matched ? USAT_METHOD_USAT : method].mean_level_db -
         heard->cuts_db[method];
}

static void draw_column(UsatScreen* screen, UsatRect column, const Figure* figures,
                        UsatMethod method) {
  UsatScene* const scene = &screen->gui.scene;
  UsatHeard* const heard = &screen->model.heard;
  const char* const values = figures_of(heard, method);
  const bool is_heard = values && heard->matrices.method == method;
  const UsatError name = usat_capitalised(usat_heard_reference_name(heard));
  const bool has_name =
      method == USAT_METHOD_REFERENCE &&
      usat_text_width(scene, USAT_FONT_SMALL, name.message) < column.width - USAT_GAP;
  usat_draw_text(scene, usat_cut_top(&column, ROW_HEIGHT),
                 is_heard ? USAT_STYLE(SMALL, ACCENT, RIGHT) : USAT_STYLE(SMALL, MUTED, RIGHT),
                 has_name ? name.message : usat_parameter_choice(USAT_METHOD, method).label);
  for (const Figure* figure = figures; figure->label; ++figure) {
    float value = 0;
    if (values) {
      memcpy(&value, values + figure->offset, sizeof value);
    }
    if (values && figure == figures && heard->analysis) {
      value = played_level_db(heard, method);
    }
    const int n_decimals = figure->n_decimals - (figure->n_decimals == 2 && value >= 9.995f) -
                           (figure->n_decimals == 2 && value >= 99.95f);
    usat_draw_text(scene, usat_cut_top(&column, ROW_HEIGHT),
                   is_heard ? USAT_STYLE(STRONG, TEXT, RIGHT) : USAT_STYLE(BODY, MUTED, RIGHT),
                   values ? usat_number_text(value, n_decimals, figure->unit).text : USAT_DASH);
  }
}

/** Cuts itself from the top of `area`. */
static void show_figures(UsatScreen* screen, UsatRect* area, const Figure* figures) {
  UsatScene* const scene = &screen->gui.scene;
  UsatRect columns = *area;
  usat_cut_top(area, ROW_HEIGHT);
  for (const Figure* figure = figures; figure->label; ++figure) {
    UsatRect row = usat_cut_top(area, ROW_HEIGHT);
    usat_tip(&screen->gui, row, figure->help);
    usat_draw_box(scene, (UsatRect){row.x, row.y, row.width, 1}, 0, USAT_INK_RULE);
    usat_cut_right(&row, OWN_WIDTH + OTHER_WIDTH);
    usat_draw_text(scene, row, USAT_STYLE(BODY, MUTED, LEFT), figure->label);
  }
  draw_column(screen, usat_cut_right(&columns, OTHER_WIDTH), figures, compared_method(screen));
  draw_column(screen, usat_cut_right(&columns, OWN_WIDTH), figures, USAT_METHOD_USAT);
}

/** Why there is nothing to compare, or NULL. */
static const char* no_comparison_reason(const UsatModel* model) {
  const UsatHeard* const heard = &model->heard;
  if (usat_first_tab(&model->document) == USAT_TAB_AUTO &&
      !heard->has_method[USAT_METHOD_IMPORTED]) {
    return "Once the formats differ, you can hear USAT beside the classic method here.";
  }
  // The switch stays while a method that cannot play is asked for, as the way back.
  const bool is_measured = usat_heard_is_binaural(heard) &&
                           usat_binaural_filters_are_measured(&heard->solution.filters) &&
                           model->document.asked.values[USAT_METHOD] <= USAT_METHOD_REFERENCE;
  return is_measured ? "Each channel plays through the measured HRTF of its direction, so there is "
                       "no error to compare."
                     : NULL;
}

static const Figure* figures_for(const UsatHeard* heard) {
  if (usat_heard_is_binaural(heard)) {
    return binaural_figures;
  }
  return heard->is_known && usat_is_downmix(heard->formats) ? downmix_figures : speaker_figures;
}

/** Such as "USAT, VBAP and ITU are the same matrix.", or nothing if all differ. */
static UsatError name_twins(const UsatHeard* heard) {
  for (UsatMethod first = 0; heard->analysis && first < USAT_N_METHODS; ++first) {
    const char* names[USAT_N_METHODS];
    uint32_t n = 0;
    for (UsatMethod method = first; method < USAT_N_METHODS; ++method) {
      names[n] = method == USAT_METHOD_REFERENCE ? usat_heard_reference_name(heard)
                                                 : usat_parameter_choice(USAT_METHOD, method).label;
      n += heard->twins[method] == first;
    }
    if (n > 1) {
      UsatError text;
      usat_error_set(&text, "%s%s%s%s%s and %s are the same matrix.", names[0], n > 2 ? ", " : "",
                     n > 2 ? names[1] : "", n > 3 ? ", " : "", n > 3 ? names[2] : "", names[n - 1]);
      return usat_capitalised(text.message);
    }
  }
  return (UsatError){0};
}

double usat_comparison_height(const UsatScreen* screen) {
  const UsatHeard* const heard = &screen->model.heard;
  double height = USAT_CONTROL_HEIGHT + 4 + ROW_HEIGHT;
  for (const Figure* figure = figures_for(heard); figure->label; ++figure) {
    height += ROW_HEIGHT;
  }
  const double twins =
      usat_paragraph_height(&screen->gui.scene, USAT_FONT_SMALL, name_twins(heard).message,
                            USAT_SIDEBAR_WIDTH - 2 * USAT_MARGIN);
  return no_comparison_reason(&screen->model) ? 56 : height + fmax(14, twins + 4);
}

void usat_show_comparison(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatHeard* const heard = &screen->model.heard;
  const bool is_binaural = usat_heard_is_binaural(heard);
  const char* const reason = no_comparison_reason(&screen->model);
  if (reason) {
    usat_draw_paragraph(scene, area, USAT_STYLE(BODY, MUTED, LEFT), reason);
    return;
  }
  if (!is_binaural) {
    // It stands in the panel's title.
    usat_show_toggle(screen, (UsatRect){usat_right(area) - 88, area.y - 29, 88, 22},
                     USAT_MATCH_LEVEL,
                     (UsatButton){.label = "Match level", .light = USAT_INK_ACCENT});
  }
  show_method(screen, usat_cut_top(&area, USAT_CONTROL_HEIGHT));
  usat_cut_top(&area, 4);
  show_figures(screen, &area, figures_for(heard));
  const UsatError twins = name_twins(heard);
  if (twins.message[0]) {
    usat_cut_top(&area, 4);
    usat_draw_paragraph(scene, area, USAT_STYLE(SMALL, ACCENT, LEFT), twins.message);
  } else if (heard->is_known && figures_for(heard) != downmix_figures) {
    char note[96];
    usat_snprintf(note, sizeof note, "%s %s", is_binaural ? "Mean errors against" : "Judged on",
                  is_binaural ? "the measured HRTFs" : usat_analysis_region_name(heard->analysis));
    const UsatRect row = usat_cut_top(&area, 18);
    if (!usat_draw_text(scene, row, USAT_STYLE(TINY, FAINT, LEFT), note)) {
      usat_tip(&screen->gui, row, note);
    }
  }
}
