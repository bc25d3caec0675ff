// SPDX-License-Identifier: ISC

#include "ui/widgets/tip.h"

#include "core/base/number.h"

#include <string.h>

#define DELAY_S 0.6
#define MAX_WIDTH 320.0

void usat_tip(UsatGui* gui, UsatRect target, const char* text) {
  // What has just been clicked needs no explaining until the pointer has moved on.
  const bool is_clicked = usat_point_distance(gui->pointer, gui->press_position) == 0;
  if (text && !gui->held && !is_clicked && !gui->editor.owner && usat_gui_is_over(gui, target)) {
    usat_snprintf(gui->tip.text, sizeof gui->tip.text, "%s", text);
    gui->tip.target = target;
    gui->tip.is_instant = false;
  }
}

void usat_readout(UsatGui* gui, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  usat_vsnprintf(gui->tip.text, sizeof gui->tip.text, format, arguments);
  va_end(arguments);
  gui->tip.target = usat_rect_around(gui->pointer, 0, 36);
  gui->tip.is_instant = true;
}

void usat_draw_card(UsatScene* scene, UsatRect box, UsatInk ink) {
  for (int spread = 2; spread <= 6; spread += 2) {
    UsatRect shadow = usat_inset(box, -spread, -spread);
    shadow.y += 2;
    usat_draw_box(scene, shadow, USAT_CORNER + spread, 0x00000024U);
  }
  usat_draw_box(scene, box, USAT_CORNER + 1, ink);
  usat_draw_border(scene, box, USAT_CORNER + 1, USAT_INK_HOVER);
}

static double widest_line(const UsatScene* scene, const char* text) {
  double width = 0;
  for (size_t length = 0; *text; text += length + (text[length] != '\0')) {
    length = strcspn(text, "\n");
    width = fmax(width, usat_prefix_width(scene, USAT_FONT_SMALL, text, length));
  }
  return width;
}

void usat_tip_overlay(UsatGui* gui) {
  UsatTip* const tip = &gui->tip;
  const UsatRect target = tip->text[0] ? tip->target : (UsatRect){0};
  if (target.x != tip->last_target.x || target.y != tip->last_target.y) {
    tip->due_s = gui->time_s + DELAY_S;
  }
  tip->last_target = target;
  if (!tip->text[0]) {
    return;
  }
  if (!tip->is_instant && gui->time_s < tip->due_s) {
    gui->wake_s = fmin(gui->wake_s, tip->due_s);
    return;
  }

  UsatScene* const scene = &gui->scene;
  const double width = fmin(widest_line(scene, tip->text), MAX_WIDTH);
  const double height = usat_paragraph_height(scene, USAT_FONT_SMALL, tip->text, width);
  UsatRect box = {round(target.x), round(usat_bottom(target)) + 6, width + 20, height + 14};
  if (usat_bottom(box) > usat_bottom(tip->room) - USAT_GAP) {
    box.y = round(target.y) - 6 - box.height;
  }
  box = usat_kept_inside(box, usat_inset(tip->room, USAT_GAP, USAT_GAP));
  usat_draw_card(scene, box, USAT_INK_CONTROL);
  usat_draw_paragraph(scene, usat_inset(box, 10, 7), USAT_STYLE(SMALL, TEXT, LEFT), tip->text);
}
