// SPDX-License-Identifier: ISC

/** The tabs that list parameters, group by group, straight from their table. */

#include "ui/views/views.h"

#include "ui/views/parts.h"
#include "ui/widgets/scroll.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

enum { MIN_ROW_HEIGHT = 23, MAX_ROW_HEIGHT = 34, EFFECT_WIDTH = 58, COLUMN_GAP = 28 };

static bool is_listed(UsatParameterId id, UsatGroup group) {
  // Of the output's parameters, the sidebar and the host have all the others.
  const bool is_elsewhere =
      id == USAT_METHOD || (group == USAT_GROUP_OUTPUT && id != USAT_WAIT_AT_START);
  return usat_parameter(id)->group == group && !is_elsewhere;
}

static uint32_t count_rows(UsatGroup group) {
  uint32_t n_rows = 1;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    n_rows += is_listed(id, group);
  }
  return n_rows;
}

static double label_width(const UsatScene* scene, UsatGroup group) {
  double width = 0;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (is_listed(id, group) && usat_parameter(id)->type != USAT_TYPE_SWITCH) {
      width = fmax(width, usat_text_width(scene, USAT_FONT_BODY, usat_parameter(id)->label));
    }
  }
  return width + USAT_GAP;
}

static void draw_heading(UsatScene* scene, UsatRect row, const char* title) {
  usat_cut_bottom(&row, 2);
  usat_draw_box(scene, usat_cut_bottom(&row, 1), 0, USAT_INK_RULE);
  usat_draw_text(scene, row, USAT_STYLE(STRONG, TEXT, LEFT), title);
}

/** Cuts the group from the top of `column`. Its controls leave `margin` free at the right. */
static void show_group(UsatScreen* screen, UsatRect* column, UsatGroup group, double row_height,
                       double labels, double margin) {
  draw_heading(&screen->gui.scene, usat_cut_top(column, row_height), usat_group_label(group));
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (is_listed(id, group)) {
      UsatRect row = usat_band(usat_cut_top(column, row_height), fmin(row_height - 3, 26));
      usat_cut_right(&row, margin);
      usat_show_parameter_row(screen, row, labels, id);
    }
  }
}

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
    const UsatRect row = usat_cut_top(&column, is_listed(id, USAT_GROUP_COEFFICIENTS) * row_height);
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
    n_left_rows += count_rows(groups[i]);
    labels = fmax(labels, label_width(scene, groups[i]));
  }
  const double n_rows = fmax(n_left_rows, count_rows(USAT_GROUP_COEFFICIENTS));
  const double row_height = usat_clamp(floor(area.height / n_rows), MIN_ROW_HEIGHT, MAX_ROW_HEIGHT);

  const UsatScroll scroll = usat_scroll_begin(&screen->gui, usat_id("tuning", 0), area,
                                              n_rows * row_height, &screen->tuning_offset);
  UsatRect right = scroll.contents;
  UsatRect left = usat_cut_left(&right, round(0.48 * (right.width - COLUMN_GAP)));
  usat_cut_left(&right, COLUMN_GAP);
  show_solve_again(screen, (UsatRect){left.x, left.y, left.width, fmin(row_height - 5, 24)});
  for (size_t i = 0; i < USAT_COUNT(groups); ++i) {
    show_group(screen, &left, groups[i], row_height, labels, 0);
    usat_cut_top(&left, row_height);
  }
  UsatRect effects = right;
  show_group(screen, &right, USAT_GROUP_COEFFICIENTS, row_height,
             label_width(scene, USAT_GROUP_COEFFICIENTS), EFFECT_WIDTH);
  show_effects(screen, usat_cut_right(&effects, EFFECT_WIDTH), row_height);
  usat_scroll_end(&screen->gui, &scroll);
}

/** The column of parameters beside a picture. */
static UsatRect cut_column(UsatRect* area) {
  const UsatRect column = usat_cut_right(area, round(usat_clamp(0.42 * area->width, 310, 400)));
  usat_cut_right(area, USAT_MARGIN);
  return column;
}

void usat_show_room(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  usat_show_probe_bar(screen, &area);
  UsatRect bar = usat_cut_top(&area, USAT_CONTROL_HEIGHT);
  static const char* const views[] = {"Plan", "3D"};
  usat_segments(&screen->gui, "room view", usat_cut_left(&bar, 112), views, USAT_COUNT(views),
                &screen->room_view);
  usat_show_side_controls(screen, &bar);
  usat_cut_top(&area, USAT_GAP);

  UsatRect column = cut_column(&area);
  (screen->room_view ? usat_show_space : usat_show_plan)(screen, area);
  show_group(screen, &column, USAT_GROUP_ROOM, column.height < 360 ? 29 : 32,
             label_width(scene, USAT_GROUP_ROOM), 0);
  usat_cut_top(&column, USAT_GAP);
  usat_draw_paragraph(scene, column, USAT_STYLE(SMALL, FAINT, LEFT),
                      screen->room_view
                          ? "Drag to turn, use the wheel to zoom, and double-click to reset. The "
                            "disc lies at the height of the ears."
                          : "Drag a speaker round the listener to turn it, and in or out to set "
                            "its distance. Height speakers are shown over the floor.");
}

void usat_show_scene(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  UsatRect column = cut_column(&area);
  const double row_height = column.height < 420 ? 30 : MAX_ROW_HEIGHT;
  usat_cut_right(&area, USAT_GAP);
  // The meters start level with the second group.
  usat_draw_turning(scene,
                    usat_cut_top(&area, count_rows(USAT_GROUP_TURNING) * row_height + USAT_MARGIN),
                    &screen->model.document.asked);
  draw_heading(scene, usat_cut_top(&area, row_height), "Input meters");
  usat_cut_top(&area, USAT_GAP);
  usat_show_meters(screen, area, USAT_INPUT);

  show_group(screen, &column, USAT_GROUP_TURNING, row_height, label_width(scene, USAT_GROUP_LEVELS),
             0);
  usat_cut_top(&column, USAT_MARGIN);
  show_group(screen, &column, USAT_GROUP_LEVELS, row_height, label_width(scene, USAT_GROUP_LEVELS),
             0);
  if (screen->model.document.sides[USAT_INPUT].format.kind != USAT_KIND_SPEAKERS) {
    usat_draw_paragraph(scene, usat_inset(column, 0, 4), USAT_STYLE(SMALL, FAINT, LEFT),
                        "These levels act only on an input of speakers.");
  }
}
