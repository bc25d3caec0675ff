// SPDX-License-Identifier: ISC

/** What the dialogs have in common. */

#include "ui/views/dialogs/dialogs.h"

#include "ui/widgets/tip.h"

UsatDialogFrame usat_draw_dialog(UsatGui* gui, double width, double height, const char* title) {
  UsatScene* const scene = &gui->scene;
  const UsatRect room = usat_inset(gui->bounds, 2 * USAT_MARGIN, USAT_MARGIN);
  UsatRect box =
      usat_rect_around(usat_centre(room), fmin(width, room.width), fmin(height, room.height));
  usat_draw_box(scene, gui->bounds, 0, usat_faded(USAT_INK_WELL, 0.75));
  usat_draw_card(scene, box, USAT_INK_PANEL);

  box = usat_inset(box, 20, USAT_MARGIN);
  usat_draw_text(scene, usat_cut_top(&box, 26), USAT_STYLE(TITLE, TEXT, LEFT), title);
  const UsatRect buttons = usat_cut_bottom(&box, USAT_CONTROL_HEIGHT + 2);
  return (UsatDialogFrame){usat_inset(box, 0, 12), buttons};
}

void usat_close_dialog(UsatScreen* screen) {
  screen->dialog = USAT_DIALOG_NONE;
  screen->gui.editor.owner = 0;
  usat_text_clear(&screen->browser.contents);
  usat_text_clear(&screen->browser.notes);
  usat_preview_clear(&screen->import);
}

bool usat_show_dialog_buttons(UsatScreen* screen, UsatDialogFrame* frame, UsatButton accept) {
  UsatGui* const gui = &screen->gui;
  const bool is_accepted =
      usat_button(gui, usat_id("accept", 0), usat_cut_right(&frame->buttons, 96), accept) ||
      (!accept.is_disabled && usat_gui_take_key(gui, USAT_KEY_ENTER, false));
  usat_cut_right(&frame->buttons, USAT_GAP);
  if (usat_button(gui, usat_id("cancel", 0), usat_cut_right(&frame->buttons, 96),
                  (UsatButton){.label = "Cancel"}) ||
      usat_gui_take_key(gui, USAT_KEY_ESCAPE, false)) {
    usat_close_dialog(screen);
  }
  return is_accepted;
}
