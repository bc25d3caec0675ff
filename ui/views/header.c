// SPDX-License-Identifier: ISC

/** The formats, their channel orders and the preset. */

#include "ui/views/views.h"

#include "ui/model/editing.h"
#include "ui/model/status.h"
#include "ui/views/dialogs.h"
#include "ui/views/parts.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"
#include "core/format/standard.h"

#include <string.h>

enum { TITLE_WIDTH = 120, ORDER_WIDTH = 78, ARROW_WIDTH = 40 };
enum { OPEN_PRESET = USAT_MAX_PRESETS, SAVE_PRESET };

static const char* family_of(uint32_t number) {
  static const char* const conventions[] = {"Ambisonics, AmbiX", "Ambisonics, N3D",
                                            "Ambisonics, FuMa"};
  UsatFormat format;
  usat_standard_format(number, USAT_ORDER_ITU, &format);
  if (format.kind == USAT_KIND_AMBISONICS) {
    return conventions[format.convention];
  }
  return format.kind == USAT_KIND_SPEAKERS ? "Speakers" : "Objects";
}

static void fill_format_menu(UsatScreen* screen, UsatSide side) {
  UsatGui* const gui = &screen->gui;
  const UsatParameterId id = usat_format_parameter(side);
  const uint32_t current = usat_settings_choice(&screen->model.document.asked, id);
  const char* family = "";
  for (uint32_t number = 1; number <= (uint32_t)usat_parameter(id)->maximum; ++number) {
    if (strcmp(family, family_of(number)) != 0) {
      family = family_of(number);
      usat_menu_add_heading(gui, family);
    }
    UsatMenuItem* const item = usat_menu_add(gui, usat_standard_label(number), number);
    usat_snprintf(item->detail, sizeof item->detail, "%u ch", usat_standard_n_channels(number));
    item->is_current = number == current;
    item->is_disabled = usat_standard_n_channels(number) > screen->model.host.n_channels[side];
    item->help = item->is_disabled ? "This format needs a USAT plugin with more channels." : NULL;
  }
  usat_menu_add_heading(gui, "Your own");
  UsatMenuItem* const item = usat_menu_add(gui, "Custom", USAT_FORMAT_CUSTOM);
  item->is_current = current == USAT_FORMAT_CUSTOM;
  item->help = "The layout that you last imported or edited.";
}

/** Draws a field's caption and a detail above it, and returns the box of its control. */
static UsatRect draw_captions(UsatScene* scene, UsatRect box, const char* caption,
                              const char* detail) {
  UsatRect row = usat_inset(usat_cut_top(&box, 18), 1, 0);
  usat_draw_caption(scene, &row, caption);
  usat_draw_text(scene, row, USAT_STYLE(SMALL, FAINT, LEFT), detail);
  return usat_cut_bottom(&box, USAT_CONTROL_HEIGHT);
}

static void show_format(UsatScreen* screen, UsatRect box, UsatSide side) {
  UsatGui* const gui = &screen->gui;
  UsatDocument* const document = &screen->model.document;
  const UsatDraftFormat* const draft = &document->sides[side];
  uint32_t number = usat_settings_choice(&document->asked, usat_format_parameter(side));
  if (number != USAT_FORMAT_CUSTOM && draft->format.kind == USAT_KIND_SPEAKERS) {
    const UsatRect order =
        draw_captions(&gui->scene, usat_cut_right(&box, ORDER_WIDTH), "Order", "");
    usat_tip(gui, order, usat_parameter(usat_order_parameter(side))->help);
    usat_show_parameter(screen, order, usat_order_parameter(side));
    usat_cut_right(&box, 4);
  }

  char detail[32];
  usat_snprintf(detail, sizeof detail, "%u channel%s", draft->format.n_channels,
                draft->format.n_channels == 1 ? "" : "s");
  box = draw_captions(&gui->scene, box, side == USAT_INPUT ? "Input" : "Output", detail);
  const char* const own_name = document->asked.custom[side].layout.name;
  const char* const label =
      number == USAT_FORMAT_CUSTOM && own_name[0] ? own_name : usat_standard_label(number);
  if (side == USAT_INPUT && screen->model.host.is_panner) {
    usat_draw_border(&gui->scene, box, USAT_CORNER, USAT_INK_RULE);
    usat_draw_text(&gui->scene, usat_inset(box, 10, 0), USAT_STYLE(BODY, MUTED, LEFT), label);
    return;
  }

  const UsatId id = usat_id("format", side);
  usat_tip(gui, box, usat_parameter(usat_format_parameter(side))->help);
  if (usat_menu_button(gui, id, box, label, draft->has_fault ? USAT_INK_ERROR : USAT_INK_TEXT)) {
    fill_format_menu(screen, side);
  }
  if (usat_menu_choice(gui, id, &number)) {
    usat_choose_format(document, side, number);
    usat_select_speaker(screen, USAT_NO_ROW);
  }
}

static void fill_preset_menu(UsatGui* gui, const UsatPresets* presets, const UsatPreset* current) {
  char group[USAT_NAME_SIZE] = "";
  for (uint32_t i = 0; i < presets->n_entries; ++i) {
    // A factory label is "Group: name", and a number after the group's word stays with the name.
    const UsatPreset* const preset = presets->entries[i];
    const size_t length = preset->description ? strcspn(preset->label, ": ") : 0;
    char next[USAT_NAME_SIZE] = "Your files";
    if (length) {
      usat_snprintf(next, sizeof next, "%.*s", (int)length, preset->label);
    }
    if (strcmp(next, group) != 0) {
      usat_copy_line(group, sizeof group, next);
      usat_menu_add_heading(gui, group);
    }
    const char* const name = preset->label + length;
    UsatMenuItem* const item =
        usat_menu_add(gui, usat_capitalised(name + strspn(name, ": ")).message, i);
    item->help = preset->description;
    item->is_current = preset == current;
  }
  usat_menu_add_heading(gui, "File");
  usat_menu_add(gui, "Open preset" USAT_ELLIPSIS, OPEN_PRESET);
  usat_menu_add(gui, "Save preset" USAT_ELLIPSIS, SAVE_PRESET);
}

static void show_presets(UsatScreen* screen, UsatRect box) {
  UsatGui* const gui = &screen->gui;
  UsatModel* const model = &screen->model;
  const UsatId id = usat_id("preset", 0);
  const UsatPreset* const current = usat_presets_match(&model->presets, &model->document.asked);
  if (usat_menu_button(gui, id, draw_captions(&gui->scene, box, "Preset", ""),
                       current ? current->label : "None",
                       current ? USAT_INK_TEXT : USAT_INK_MUTED)) {
    fill_preset_menu(gui, &model->presets, current);
  }
  uint32_t choice = 0;
  UsatError error;
  if (!usat_menu_choice(gui, id, &choice)) {
    return;
  }
  if (choice == OPEN_PRESET) {
    usat_browse_to_open(screen, USAT_DIALOG_OPEN_PRESET);
  } else if (choice == SAVE_PRESET) {
    usat_browse_to_save(screen, (UsatExport){USAT_SUBJECT_PRESET, 0});
  } else if (usat_preset_apply(model->presets.entries[choice], &model->document, &error)) {
    usat_model_notify(model, true, error.message);
  }
}

void usat_show_header(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  usat_draw_box(scene, area, 0, USAT_INK_PANEL);
  usat_draw_box(scene, usat_cut_bottom(&area, 1), 0, USAT_INK_RULE);
  UsatRect row = usat_band(usat_inset(area, USAT_GAP + USAT_MARGIN, 0), 47);

  UsatRect title = usat_cut_left(&row, TITLE_WIDTH);
  usat_draw_text(scene, usat_cut_top(&title, 28), USAT_STYLE(TITLE, TEXT, LEFT), "USAT");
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
