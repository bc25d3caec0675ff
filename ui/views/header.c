// SPDX-License-Identifier: ISC

/** The zoom, the formats with their channel orders, and the preset. */

#include "ui/views/views.h"

#include "ui/model/relevance.h"
#include "ui/model/wording.h"
#include "ui/views/dialogs/dialogs.h"
#include "ui/views/parameters.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

#include <string.h>

enum { TITLE_WIDTH = 120, ORDER_WIDTH = 90, ARROW_WIDTH = 40 };
enum { OPEN_PRESET = USAT_MAX_PRESETS, SAVE_PRESET, IMPORT_ROOM };

/** Cuts a field's caption and a detail from `row`. */
static void draw_captions(UsatScene* scene, UsatRect* row, const char* caption,
                          const char* detail) {
  usat_draw_caption(scene, row, caption);
  usat_draw_text(scene, usat_cut_left(row, usat_text_width(scene, USAT_FONT_SMALL, detail)),
                 USAT_STYLE(SMALL, FAINT, LEFT), detail);
}

static UsatRect caption_row(UsatRect field) {
  return usat_inset(usat_cut_top(&field, 18), 1, 0);
}

/** Draws a field's caption, and returns the box of its control. */
static UsatRect captioned(UsatScene* scene, UsatRect field, const char* caption) {
  UsatRect row = caption_row(field);
  draw_captions(scene, &row, caption, "");
  return usat_cut_bottom(&field, USAT_CONTROL_HEIGHT);
}

static void show_format(UsatScreen* screen, UsatRect box, UsatSide side) {
  UsatGui* const gui = &screen->gui;
  const UsatDocument* const document = &screen->model.document;
  const UsatFormat* const format = &document->sides[side].format;
  if (!usat_is_custom(&document->asked, side) && format->kind == USAT_KIND_SPEAKERS) {
    const UsatRect order =
        captioned(&gui->scene, usat_cut_right(&box, ORDER_WIDTH), "Channel order");
    usat_tip(gui, order, usat_parameter(usat_order_parameter(side))->help);
    usat_show_parameter(screen, order, usat_order_parameter(side));
    usat_cut_right(&box, 4);
  }

  char detail[32];
  usat_snprintf(detail, sizeof detail, "%u channel%s", format->n_channels,
                format->n_channels == 1 ? "" : "s");
  UsatRect row = caption_row(box);
  draw_captions(&gui->scene, &row, side == USAT_INPUT ? "Input" : "Output", detail);
  if (side == USAT_INPUT) {
    usat_cut_left(&row, USAT_GAP);
    usat_cut_right(&row, 4);
    usat_cut_bottom(&row, 2);
    usat_show_small_meters(screen, row, side);
  }
  usat_show_format_menu(screen, usat_cut_bottom(&box, USAT_CONTROL_HEIGHT), side);
}

/** It is at the top left, where it stays in reach if the window outgrows the screen. */
static void show_zoom(UsatScreen* screen, UsatRect box) {
  static const int steps[] = {USAT_MIN_ZOOM_PERCENT, 90, 100, 110, 125, 150, 175,
                              USAT_MAX_ZOOM_PERCENT};
  UsatGui* const gui = &screen->gui;
  UsatViewKeeper* const view = &screen->model.view;
  const UsatId id = usat_id("zoom", 0);
  const UsatContact contact = usat_menu_opener(gui, id, box);
  size_t step = 0;
  for (size_t i = 0; i < USAT_COUNT(steps); ++i) {
    step = steps[i] <= view->shown.zoom_percent ? i : step;
    if (contact.is_pressed) {
      usat_menu_add(gui, usat_number_text(steps[i], 0, "%").text, (uint32_t)steps[i])->is_current =
          steps[i] == view->shown.zoom_percent;
    }
  }
  usat_draw_box(&gui->scene, box, USAT_CORNER, contact.is_over ? USAT_INK_HOVER : USAT_INK_CONTROL);
  usat_draw_text(&gui->scene, box, USAT_STYLE(TINY, MUTED, CENTRE),
                 usat_number_text(view->shown.zoom_percent, 0, "%").text);
  usat_tip(gui, box, "Zoom the window (Ctrl and +, " USAT_MINUS " or 0).");

  uint32_t choice = 0;
  if (usat_menu_choice(gui, id, &choice)) {
    usat_view_zoom(view, (int)choice);
  } else if (usat_gui_take_key(gui, '+', true) || usat_gui_take_key(gui, '=', true)) {
    usat_view_zoom(view, steps[step + (step + 1 < USAT_COUNT(steps))]);
  } else if (usat_gui_take_key(gui, '-', true)) {
    usat_view_zoom(view, steps[step - (step > 0)]);
  } else if (usat_gui_take_key(gui, '0', true)) {
    usat_view_zoom(view, 100);
  }
}

void usat_add_presets(UsatScreen* screen, const char* group) {
  UsatGui* const gui = &screen->gui;
  const UsatPresets* const presets = &screen->model.presets;
  const UsatPreset* const current = usat_presets_match(presets, &screen->model.document.asked);
  char heading[USAT_NAME_SIZE] = "";
  for (uint32_t i = 0; i < presets->n_entries; ++i) {
    // A factory label is "Group: name", and a number after the group's word stays with the name.
    const UsatPreset* const preset = presets->entries[i];
    const size_t length = preset->description ? strcspn(preset->label, ": ") : 0;
    char next[USAT_NAME_SIZE] = "Your files";
    if (length) {
      usat_snprintf(next, sizeof next, "%.*s", (int)length, preset->label);
    }
    if (group[0] && strcmp(next, group) != 0) {
      continue;
    }
    if (strcmp(next, heading) != 0) {
      usat_copy_line(heading, sizeof heading, next);
      usat_menu_add_heading(gui, heading);
    }
    const char* const name = preset->label + length;
    UsatMenuItem* const item =
        usat_menu_add(gui, usat_capitalised(name + strspn(name, ": ")).message, i);
    item->help = preset->description;
    item->is_current = preset == current;
  }
  usat_menu_add_heading(gui, "File");
  usat_menu_add(gui, "Open preset" USAT_ELLIPSIS, OPEN_PRESET);
  if (!group[0]) {
    usat_menu_add(gui, "Save preset" USAT_ELLIPSIS, SAVE_PRESET);
  } else if (!strcmp(group, "Decode")) {
    usat_menu_add(gui, "Import a speaker layout" USAT_ELLIPSIS, IMPORT_ROOM);
  }
}

void usat_take_preset_choice(UsatScreen* screen, UsatId menu) {
  UsatModel* const model = &screen->model;
  const UsatTab first = usat_first_tab(&model->document);
  uint32_t choice = 0;
  UsatError error;
  if (!usat_menu_choice(&screen->gui, menu, &choice)) {
    return;
  }
  if (choice == OPEN_PRESET || choice == IMPORT_ROOM) {
    usat_browse_to_open(screen,
                        choice == OPEN_PRESET ? USAT_DIALOG_OPEN_PRESET : USAT_DIALOG_OPEN_LAYOUT);
  } else if (choice == SAVE_PRESET) {
    usat_browse_to_save(screen, (UsatExport){USAT_SUBJECT_PRESET, 0});
  } else if (usat_preset_apply(model->presets.entries[choice], &model->document, &error)) {
    usat_model_notify(model, USAT_TONE_ERROR, error.message);
  } else if (usat_first_tab(&model->document) != first) {
    usat_view(screen)->tab = USAT_TAB_AUTO;
  }
  usat_select_speaker(screen, USAT_NO_ROW);
}

static void show_presets(UsatScreen* screen, UsatRect box) {
  UsatGui* const gui = &screen->gui;
  const UsatModel* const model = &screen->model;
  const UsatId id = usat_id("preset", 0);
  const UsatPreset* const current = usat_presets_match(&model->presets, &model->document.asked);
  if (usat_menu_button(gui, id, captioned(&gui->scene, box, "Preset"),
                       current ? current->label : "None",
                       current ? USAT_INK_TEXT : USAT_INK_MUTED)) {
    usat_add_presets(screen, "");
  }
  usat_take_preset_choice(screen, id);
}

void usat_show_header(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  usat_draw_box(scene, area, 0, USAT_INK_PANEL);
  usat_draw_box(scene, usat_cut_bottom(&area, 1), 0, USAT_INK_RULE);
  UsatRect row = usat_band(usat_inset(area, USAT_GAP + USAT_MARGIN, 0), 47);

  UsatRect title = usat_cut_left(&row, TITLE_WIDTH);
  UsatRect name = usat_cut_top(&title, 28);
  usat_draw_text(scene, usat_cut_left(&name, 58), USAT_STYLE(TITLE, TEXT, LEFT), "USAT");
  show_zoom(screen, usat_band(usat_cut_left(&name, 44), 18));
  usat_draw_text(scene, usat_cut_top(&title, 14), USAT_STYLE(SMALL, MUTED, LEFT),
                 screen->model.host.name);

  show_presets(screen, usat_cut_right(&row, USAT_SIDEBAR_WIDTH - 2 * USAT_MARGIN));
  usat_cut_right(&row, 2 * USAT_MARGIN + USAT_GAP);
  const double width = floor(fmin((row.width - ARROW_WIDTH) / 2, 420));
  show_format(screen, usat_cut_left(&row, width), USAT_INPUT);
  UsatRect arrow = usat_cut_left(&row, ARROW_WIDTH);
  usat_draw_icon(scene, USAT_ICON_ARROW, usat_centre(usat_cut_bottom(&arrow, USAT_CONTROL_HEIGHT)),
                 USAT_INK_MUTED);
  show_format(screen, usat_cut_left(&row, width), USAT_OUTPUT);
}
