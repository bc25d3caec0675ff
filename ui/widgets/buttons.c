// SPDX-License-Identifier: ISC

#include "ui/widgets/buttons.h"

#include "ui/widgets/tip.h"

bool usat_button(UsatGui* gui, UsatId id, UsatRect box, UsatButton button) {
  const UsatContact contact =
      button.is_disabled ? (UsatContact){0} : usat_gui_contact(gui, id, box);
  UsatStyle style = USAT_STYLE(BODY, TEXT, CENTRE);
  if (button.is_disabled) {
    style.ink = usat_faded(USAT_INK_FAINT, button.is_flat ? 0.6 : 1);
  } else if (button.light) {
    style.ink = USAT_INK_WELL;
  } else if (button.is_flat && !contact.is_over) {
    style.ink = USAT_INK_MUTED;
  }
  if (button.light && !button.is_disabled) {
    usat_draw_box(&gui->scene, box, USAT_CORNER,
                  usat_faded(button.light, contact.is_over ? 1 : 0.9));
  } else if (contact.is_over || !button.is_flat) {
    usat_draw_box(&gui->scene, box, USAT_CORNER,
                  contact.is_over && !contact.is_held ? USAT_INK_HOVER : USAT_INK_CONTROL);
  }
  if (button.label) {
    usat_draw_text(&gui->scene, usat_inset(box, 3, 0), style, button.label);
  }
  usat_draw_icon(&gui->scene, button.icon, usat_centre(box), style.ink);
  usat_tip(gui, box, button.help);
  return contact.is_clicked;
}

double usat_button_width(const UsatScene* scene, const char* label) {
  return usat_text_width(scene, USAT_FONT_BODY, label) + 20;
}

bool usat_switch(UsatGui* gui, UsatId id, UsatRect box, const char* label, bool is_on) {
  const UsatContact contact = usat_gui_contact(gui, id, box);
  const UsatRect slot = usat_band(usat_cut_left(&box, 30), 16);
  usat_draw_box(&gui->scene, slot, 8, is_on ? USAT_INK_ACCENT : USAT_INK_HOVER);
  const UsatPoint knob = {is_on ? usat_right(slot) - 8 : slot.x + 8, usat_centre(slot).y};
  const UsatInk off_ink = contact.is_over ? USAT_INK_TEXT : USAT_INK_MUTED;
  usat_draw_circle(&gui->scene, knob, 6, 0, is_on ? USAT_INK_WHITE : off_ink);
  usat_cut_left(&box, USAT_GAP);
  usat_draw_text(&gui->scene, box, USAT_STYLE(BODY, TEXT, LEFT), label);
  return contact.is_clicked;
}

/** The part of a tab or a segment that is the same in both: the click and the label. */
static bool choice(UsatGui* gui, UsatId id, UsatRect box, const char* label, bool is_chosen) {
  const UsatContact contact = usat_gui_contact(gui, id, box);
  usat_draw_text(&gui->scene, usat_inset(box, 3, 0),
                 is_chosen || contact.is_over ? USAT_STYLE(BODY, TEXT, CENTRE)
                                              : USAT_STYLE(BODY, MUTED, CENTRE),
                 label);
  return contact.is_clicked && !is_chosen;
}

/** The width that is left beside each of some labels that share a box. */
static double spare_width(const UsatScene* scene, UsatRect box, const char* const* labels,
                          uint32_t n_labels) {
  for (uint32_t i = 0; i < n_labels; ++i) {
    box.width -= usat_text_width(scene, USAT_FONT_BODY, labels[i]);
  }
  return box.width / n_labels;
}

bool usat_segments_fit(const UsatScene* scene, UsatRect box, const char* const* labels,
                       uint32_t n_labels) {
  return spare_width(scene, usat_inset(box, 2, 2), labels, n_labels) >= USAT_GAP;
}

bool usat_segments(UsatGui* gui, const char* name, UsatRect box, const char* const* labels,
                   uint32_t n_labels, uint32_t* chosen) {
  const uint32_t before = *chosen;
  usat_draw_box(&gui->scene, box, USAT_CORNER + 1, USAT_INK_WELL);
  box = usat_inset(box, 2, 2);
  const double spare = spare_width(&gui->scene, box, labels, n_labels);
  for (uint32_t i = 0; i < n_labels; ++i) {
    const UsatRect segment =
        usat_cut_left(&box, usat_text_width(&gui->scene, USAT_FONT_BODY, labels[i]) + spare);
    if (i == before) {
      usat_draw_box(&gui->scene, segment, USAT_CORNER - 1, USAT_INK_HOVER);
    }
    *chosen = choice(gui, usat_id(name, i), segment, labels[i], i == before) ? i : *chosen;
  }
  return *chosen != before;
}

bool usat_tabs(UsatGui* gui, UsatRect box, const char* const* labels, uint32_t n_labels,
               uint32_t* chosen) {
  const uint32_t before = *chosen;
  const double margin =
      floor(fmin(USAT_MARGIN, spare_width(&gui->scene, box, labels, n_labels) / 2));
  box.x += USAT_MARGIN - margin;
  for (uint32_t i = 0; i < n_labels; ++i) {
    UsatRect tab =
        usat_cut_left(&box, usat_text_width(&gui->scene, USAT_FONT_BODY, labels[i]) + 2 * margin);
    *chosen = choice(gui, usat_id("tab", i), tab, labels[i], i == before) ? i : *chosen;
    if (i == before) {
      usat_draw_box(&gui->scene, usat_inset(usat_cut_bottom(&tab, 2), margin - 2, 0), 1,
                    USAT_INK_ACCENT);
    }
  }
  return *chosen != before;
}
