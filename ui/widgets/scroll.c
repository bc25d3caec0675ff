// SPDX-License-Identifier: ISC

#include "ui/widgets/scroll.h"

#include "core/base/number.h"

enum { BAR_WIDTH = 12, MIN_THUMB_HEIGHT = 28, WHEEL_PIXELS = 78 };

static void run_bar(UsatGui* gui, UsatId id, UsatRect bar, double height, double* offset) {
  const double range = height - bar.height;
  UsatRect thumb = {bar.x + BAR_WIDTH - 6, bar.y, 6,
                    fmax(MIN_THUMB_HEIGHT, bar.height * bar.height / height)};
  const double travel = bar.height - thumb.height;
  const UsatContact contact = usat_gui_contact(gui, id, bar);
  if (contact.is_pressed) {
    const double depth = gui->pointer.y - bar.y - travel * *offset / range;
    gui->grip.y = depth >= 0 && depth < thumb.height ? depth : thumb.height / 2;
  }
  if (contact.is_held) {
    *offset = round(range * usat_clamp((gui->pointer.y - gui->grip.y - bar.y) / travel, 0, 1));
  }
  thumb.y += travel * *offset / range;
  usat_draw_box(&gui->scene, thumb, 3,
                contact.is_over || contact.is_held ? USAT_INK_MUTED : USAT_INK_FAINT);
}

UsatScroll usat_scroll_begin(UsatGui* gui, UsatId id, UsatRect area, double height,
                             double* offset) {
  UsatScroll scroll = {.area = area, .contents = area, .offset = offset};
  *offset = usat_clamp(*offset, 0, fmax(0, height - area.height));
  if (height > area.height) {
    run_bar(gui, id, usat_cut_right(&scroll.contents, BAR_WIDTH), height, offset);
  }
  scroll.outer_clip = usat_scene_narrow(&gui->scene, scroll.contents);
  scroll.contents.y -= *offset;
  scroll.contents.height = height;
  return scroll;
}

void usat_scroll_end(UsatGui* gui, const UsatScroll* scroll) {
  gui->scene.clip = scroll->outer_clip;
  *scroll->offset -= round(WHEEL_PIXELS * usat_gui_take_wheel(gui, scroll->area));
}

double usat_scroll_to_row(double offset, UsatRect area, double row_height, size_t row) {
  const double top = (double)row * row_height;
  return usat_clamp(offset, top + row_height - area.height, top);
}
