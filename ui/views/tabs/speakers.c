// SPDX-License-Identifier: ISC

/** The table of speakers and its commands, with their plan beside it where there is room. */

#include "ui/views/views.h"

#include "ui/model/speakers/editing.h"
#include "ui/views/parts.h"

#include "core/base/number.h"

enum { TABLE_WIDTH = 672, MIN_PLAN_WIDTH = 180 };

static void show_stepping(UsatScreen* screen, UsatRect box) {
  UsatModel* const model = &screen->model;
  const UsatButton button = {
      .label = "Test in turn",
      .help = "Play pink noise on each speaker in turn, from the selected one on.",
      .light = model->is_stepping ? USAT_INK_WARM : 0,
      .is_disabled = screen->side != USAT_OUTPUT ||
                     !usat_asked_layout(&model->document, USAT_OUTPUT)->n_speakers};
  if (!usat_button(&screen->gui, usat_id("step", 0), box, button)) {
    return;
  }
  if (model->is_stepping) {
    usat_model_play_test(model, USAT_TEST_OFF, 0);
  } else {
    usat_model_step_test(model, screen->selected);
  }
}

static void show_toolbar(UsatScreen* screen, UsatRect bar) {
  UsatGui* const gui = &screen->gui;
  UsatDocument* const document = &screen->model.document;
  const UsatButton add = {.label = "Add speaker",
                          .help = "Add a speaker, if the plugin has a channel left for it.",
                          .is_disabled = !usat_can_add_speaker(document, screen->side)};
  if (usat_button(gui, usat_id("add", 0), usat_cut_left(&bar, 96), add)) {
    UsatError error;
    if (usat_model_report(&screen->model, usat_add_speaker(document, screen->side, &error),
                          &error)) {
      usat_select_speaker(screen, usat_asked_layout(document, screen->side)->n_speakers - 1);
    }
  }
  usat_cut_left(&bar, USAT_GAP);
  const UsatButton remove = {.label = "Remove",
                             .help = "Remove the selected speaker (Delete).",
                             .is_disabled =
                                 screen->selected == USAT_NO_ROW ||
                                 usat_asked_layout(document, screen->side)->n_speakers == 1};
  if (usat_button(gui, usat_id("remove", 0), usat_cut_left(&bar, 70), remove)) {
    usat_remove_selected(screen);
  }
  usat_cut_left(&bar, USAT_GAP);
  const UsatButton paste = {.label = "Paste table",
                            .help = "Take a layout from cells that you have copied in a "
                                    "spreadsheet (Ctrl+V)."};
  if (usat_button(gui, usat_id("paste", 0), usat_cut_left(&bar, 88), paste)) {
    gui->clipboard.request_paste(gui->clipboard.context);
  }
  usat_cut_left(&bar, USAT_GAP);
  show_stepping(screen, usat_cut_left(&bar, 92));
  usat_show_side_controls(screen, &bar);
}

void usat_show_speakers(UsatScreen* screen, UsatRect area) {
  show_toolbar(screen, usat_cut_top(&area, USAT_CONTROL_HEIGHT));
  usat_cut_top(&area, USAT_GAP);
  if (!usat_asked_layout(&screen->model.document, screen->side)->n_speakers) {
    char title[64];
    usat_snprintf(title, sizeof title, "The %s format has no speakers",
                  usat_side_name(screen->side));
    usat_draw_placeholder(&screen->gui.scene, area, title,
                          "Choose a speaker layout at the top, import a file, paste a table, "
                          "or add speakers one by one.");
    return;
  }
  const double spare = area.width - TABLE_WIDTH - USAT_GAP;
  if (spare >= MIN_PLAN_WIDTH) {
    usat_show_plan(screen, usat_cut_right(&area, fmin(spare, area.height)));
    usat_cut_right(&area, USAT_GAP);
  }
  usat_show_speaker_table(screen, area);
}
