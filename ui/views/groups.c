// SPDX-License-Identifier: ISC

#include "ui/views/groups.h"

#include "ui/views/parts.h"

#include "core/base/number.h"

bool usat_is_listed(UsatParameterId id, UsatGroup group) {
  // Of the output's parameters, the sidebar and the host have all the others.
  const bool is_elsewhere =
      id == USAT_METHOD || (group == USAT_GROUP_OUTPUT && id != USAT_WAIT_AT_START);
  return usat_parameter(id)->group == group && !is_elsewhere;
}

uint32_t usat_group_n_rows(UsatGroup group) {
  uint32_t n_rows = 1;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    n_rows += usat_is_listed(id, group);
  }
  return n_rows;
}

double usat_group_label_width(const UsatScene* scene, UsatGroup group) {
  double width = 0;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_is_listed(id, group) && usat_parameter(id)->type != USAT_TYPE_SWITCH) {
      width = fmax(width, usat_text_width(scene, USAT_FONT_BODY, usat_parameter(id)->label));
    }
  }
  return width + USAT_GAP;
}

void usat_draw_heading(UsatScene* scene, UsatRect row, const char* title) {
  usat_cut_bottom(&row, 2);
  usat_draw_box(scene, usat_cut_bottom(&row, 1), 0, USAT_INK_RULE);
  usat_draw_text(scene, row, USAT_STYLE(STRONG, TEXT, LEFT), title);
}

void usat_show_group(UsatScreen* screen, UsatRect* column, UsatGroup group, double row_height,
                     double labels, double margin) {
  usat_draw_heading(&screen->gui.scene, usat_cut_top(column, row_height), usat_group_label(group));
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_is_listed(id, group)) {
      UsatRect row = usat_band(usat_cut_top(column, row_height), fmin(row_height - 3, 26));
      usat_cut_right(&row, margin);
      usat_show_parameter_row(screen, row, labels, id);
    }
  }
}

UsatRect usat_cut_side_column(UsatRect* area) {
  const UsatRect column = usat_cut_right(area, round(usat_clamp(0.42 * area->width, 310, 400)));
  usat_cut_right(area, USAT_MARGIN);
  return column;
}
