// SPDX-License-Identifier: ISC

/** The parameters that steer the solver, and the coefficients that it used. */

#include "ui/views/views.h"

#include "ui/views/parameters.h"
#include "ui/widgets/buttons.h"
#include "ui/widgets/number.h"
#include "ui/widgets/scroll.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

enum { MIN_ROW_HEIGHT = 23, EFFECT_WIDTH = 58, COLUMN_GAP = 28 };

/** The coefficients that the matrix being heard was solved with, beside the user's. */
static void show_effects(UsatScreen* screen, UsatRect column, double row_height) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatHeard* const heard = &screen->model.heard;
  usat_tip(&screen->gui, column, "The coefficients that the solver used, after auto-tune.");
  usat_draw_text(scene, usat_cut_top(&column, row_height - 3), USAT_STYLE(SMALL, MUTED, RIGHT),
                 "In effect");
  usat_cut_top(&column, 3);
  UsatTerm term = 0;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatRect row =
        usat_cut_top(&column, usat_is_listed(id, USAT_GROUP_COEFFICIENTS) * row_height);
    if (usat_parameter(id)->type == USAT_TYPE_COEFFICIENT) {
      usat_draw_text(scene, row, USAT_STYLE(SMALL, MUTED, RIGHT),
                     heard->analysis && !heard->solution.is_exact
                         ? usat_tapered_text(heard->solution.coefficients[term]).text
                         : USAT_DASH);
      ++term;
    }
  }
}

static void show_solve_again(UsatScreen* screen, UsatRect row) {
  const UsatWindowHost* const host = &screen->model.host;
  const UsatButton button = {.label = "Solve again",
                             .help = "A project plays the matrix that it was saved with. This "
                                     "replaces it with the one that this version finds."};
  if (host->solve_again &&
      usat_button(&screen->gui, usat_id("solve again", 0), usat_cut_right(&row, 96), button)) {
    host->solve_again(host->context);
  }
}

void usat_show_tuning(UsatScreen* screen, UsatRect area) {
  static const UsatGroup groups[] = {USAT_GROUP_METHOD, USAT_GROUP_FOCUS, USAT_GROUP_OUTPUT};
  const UsatScene* const scene = &screen->gui.scene;
  uint32_t n_left_rows = USAT_COUNT(groups) - 1;
  double labels = 0;
  for (size_t i = 0; i < USAT_COUNT(groups); ++i) {
    n_left_rows += usat_group_n_rows(groups[i]);
    labels = fmax(labels, usat_group_label_width(scene, groups[i]));
  }
  const double n_rows = fmax(n_left_rows, usat_group_n_rows(USAT_GROUP_COEFFICIENTS));
  const double row_height =
      usat_clamp(floor(area.height / n_rows), MIN_ROW_HEIGHT, USAT_MAX_GROUP_ROW_HEIGHT);

  const UsatScroll scroll = usat_scroll_begin(&screen->gui, usat_id("tuning", 0), area,
                                              n_rows * row_height, &screen->tuning_offset);
  UsatRect right = scroll.contents;
  UsatRect left = usat_cut_left(&right, round(0.48 * (right.width - COLUMN_GAP)));
  usat_cut_left(&right, COLUMN_GAP);
  show_solve_again(screen, (UsatRect){left.x, left.y, left.width, fmin(row_height - 5, 24)});
  for (size_t i = 0; i < USAT_COUNT(groups); ++i) {
    usat_show_group(screen, &left, groups[i], row_height, labels, 0);
    usat_cut_top(&left, row_height);
  }
  UsatRect effects = right;
  usat_show_group(screen, &right, USAT_GROUP_COEFFICIENTS, row_height,
                  usat_group_label_width(scene, USAT_GROUP_COEFFICIENTS), EFFECT_WIDTH);
  show_effects(screen, usat_cut_right(&effects, EFFECT_WIDTH), row_height);
  usat_scroll_end(&screen->gui, &scroll);
}
