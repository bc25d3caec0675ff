// SPDX-License-Identifier: ISC

/** The matrix as a heat map: a row for each output, a column for each input. */

#include "ui/views/views.h"

#include "ui/views/parts.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"
#include "core/picture/heat_map.h"

static void show_hovered_cell(UsatGui* gui, const UsatHeatMap* map) {
  const uint32_t row =
      (uint32_t)fmin((gui->pointer.y - map->box.y) / map->cell_height, map->matrix.n_rows - 1);
  const uint32_t column =
      (uint32_t)fmin((gui->pointer.x - map->box.x) / map->cell_width, map->matrix.n_columns - 1);
  const float gain = usat_matrix_row(&map->matrix, row)[column];
  char from[USAT_LABEL_SIZE];
  char to[USAT_LABEL_SIZE];
  usat_format_channel_label(&map->formats[USAT_INPUT], column + 1, from);
  usat_format_channel_label(&map->formats[USAT_OUTPUT], row + 1, to);
  usat_draw_border(&gui->scene, usat_inset(usat_heat_cell(map, row, column), -1, -1), 0,
                   USAT_INK_WHITE);
  usat_readout(gui, "%s to %s\n%s%s", from, to,
               gain == 0 ? "Silent" : usat_number_text(usat_db_of_gain(gain), 1, "dB").text,
               gain < 0 ? ", in antiphase" : "");
}

static void draw_title(UsatScene* scene, UsatRect bar, const UsatHeard* heard) {
  const UsatFormat* const input = &heard->formats[USAT_INPUT];
  usat_draw_heat_key(scene, usat_cut_right(&bar, 378));
  const bool is_acn =
      input->kind == USAT_KIND_AMBISONICS && input->convention != USAT_CONVENTION_FUMA;
  char title[64];
  usat_snprintf(title, sizeof title, "Inputs across%s, %s", is_acn ? " (ACN)" : "",
                usat_heard_is_binaural(heard) ? "broadband gain at each ear" : "outputs down");
  usat_draw_text(scene, bar, USAT_STYLE(BODY, MUTED, LEFT), title);
}

void usat_show_matrix(UsatScreen* screen, UsatRect area) {
  UsatGui* const gui = &screen->gui;
  const UsatHeard* const heard = &screen->model.heard;
  const UsatSettings settings = usat_model_heard_settings(&screen->model);
  UsatMatrix matrix;
  if (usat_show_waiting(screen, area) ||
      usat_channel_matrix(&matrix, &heard->matrices.high, &settings, NULL)) {
    return;
  }
  draw_title(&gui->scene, usat_cut_top(&area, USAT_CONTROL_HEIGHT), heard);
  const UsatHeatMap map = usat_draw_heat_map(&gui->scene, area, &matrix, heard->formats);
  if (!gui->held && usat_gui_is_over(gui, map.box)) {
    show_hovered_cell(gui, &map);
  }
  usat_matrix_clear(&matrix);
}
