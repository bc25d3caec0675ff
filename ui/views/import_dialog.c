// SPDX-License-Identifier: ISC

/** What was understood of a layout file or a pasted table, with the options that settle doubts. */

#include "ui/views/dialogs.h"

#include "ui/model/status.h"
#include "ui/views/parts.h"
#include "ui/views/views.h"
#include "ui/widgets/editor.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/scroll.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"
#include "core/io/layout/reader.h"

#include <string.h>

enum { OPTION_HEIGHT = 29, KEY_WIDTH = 112, PLAN_WIDTH = 290 };

/** Copies the choice numbered `index`, from 1, out of "a|b|c". False if there is none. */
static bool nth_choice(const char* values, uint32_t index, char choice[USAT_OPTION_VALUE_SIZE]) {
  for (; index > 1 && values; --index) {
    values = strchr(values, '|');
    values = values ? values + 1 : NULL;
  }
  const char* const start = index && values ? values : "";
  usat_snprintf(choice, USAT_OPTION_VALUE_SIZE, "%.*s", (int)strcspn(start, "|"), start);
  return choice[0];
}

static void show_choices(UsatScreen* screen, UsatRect box, uint32_t index) {
  UsatGui* const gui = &screen->gui;
  const UsatId id = usat_id("option", index);
  const char* const values = usat_layout_option(index)->values;
  const char* const value = screen->import.options[index];
  char choice[USAT_OPTION_VALUE_SIZE];
  if (usat_menu_button(gui, id, box, value[0] ? value : "Automatic",
                       value[0] ? USAT_INK_TEXT : USAT_INK_MUTED)) {
    usat_menu_add(gui, "Automatic", 0)->is_current = !value[0];
    for (uint32_t i = 1; nth_choice(values, i, choice); ++i) {
      usat_menu_add(gui, choice, i)->is_current = !strcmp(choice, value);
    }
  }
  uint32_t chosen = 0;
  if (usat_menu_choice(gui, id, &chosen)) {
    nth_choice(values, chosen, choice);
    usat_import_set_option(&screen->import, index, choice);
  }
}

/** Whether the reader's remarks point to an option, as in "the layout option front". */
static bool is_mentioned(const UsatLayoutImport* import, const char* key) {
  char phrase[USAT_OPTION_VALUE_SIZE];
  const int length = usat_snprintf(phrase, sizeof phrase, "option %s", key);
  const char* const found = strstr(usat_text_string(&import->remarks), phrase);
  return found && found[length] != '_';
}

/** Capitals in an option's values stand for something to be typed. */
static bool is_list(const char* values) {
  return strchr(values, '|') && !strpbrk(values, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
}

static void show_option(UsatScreen* screen, UsatRect box, uint32_t index) {
  UsatGui* const gui = &screen->gui;
  const UsatLayoutOption* const option = usat_layout_option(index);
  UsatError help;
  usat_error_set(&help, "%s It takes %s", option->help, option->values);
  usat_tip(gui, box, is_list(option->values) ? option->help : help.message);
  usat_draw_text(&gui->scene, usat_cut_left(&box, KEY_WIDTH),
                 is_mentioned(&screen->import, option->key) ? USAT_STYLE(BODY, WARM, LEFT)
                                                            : USAT_STYLE(BODY, MUTED, LEFT),
                 option->key);
  const UsatTextField field = {screen->import.options[index], USAT_OPTION_VALUE_SIZE, "Automatic",
                               false};
  if (is_list(option->values)) {
    show_choices(screen, box, index);
  } else if (usat_text_field(gui, usat_id("option", index), box, field)) {
    usat_import_set_option(&screen->import, index, gui->editor.text);
  }
}

/** In two columns, cut from the bottom of `area`. */
static void show_options(UsatScreen* screen, UsatRect* area) {
  uint32_t n_options = 0;
  while (n_options < USAT_MAX_IMPORT_OPTIONS && usat_layout_option(n_options)) {
    ++n_options;
  }
  const uint32_t n_rows = (n_options + 1) / 2;
  const UsatRect grid = usat_cut_bottom(area, n_rows * OPTION_HEIGHT);
  const double width = floor((grid.width - USAT_MARGIN) / 2);
  for (uint32_t i = 0; i < n_options; ++i) {
    const uint32_t row = i / 2;
    show_option(screen,
                (UsatRect){grid.x + (i % 2) * (width + USAT_MARGIN), grid.y + row * OPTION_HEIGHT,
                           width, 24},
                i);
  }
  usat_draw_text(&screen->gui.scene, usat_cut_bottom(area, 34), USAT_STYLE(STRONG, TEXT, LEFT),
                 "Layout options");
}

static void show_remarks(UsatScreen* screen, UsatRect area, const char* text, UsatInk ink) {
  UsatGui* const gui = &screen->gui;
  const UsatStyle style = {USAT_FONT_BODY, ink, USAT_LEFT};
  usat_draw_box(&gui->scene, area, USAT_CORNER, USAT_INK_GROUND);
  area = usat_inset(area, 10, USAT_GAP);
  const double width = area.width - USAT_MARGIN;
  const UsatScroll scroll = usat_scroll_begin(
      gui, usat_id("remarks", 0), area, usat_paragraph_height(&gui->scene, style.font, text, width),
      &screen->remarks_offset);
  UsatRect contents = scroll.contents;
  usat_draw_paragraph(&gui->scene, usat_cut_left(&contents, width), style, text);
  usat_scroll_end(gui, &scroll);
}

/** Says what was read, and returns whether the plugin can take it. */
static bool show_findings(UsatScreen* screen, UsatRect area) {
  const UsatLayoutImport* const import = &screen->import;
  const uint32_t n_speakers = import->layout.n_speakers;
  const uint32_t n_channels = usat_layout_n_channels(&import->layout);
  const uint32_t n_available = screen->model.host.n_channels[screen->import_side];
  const char* const remarks = usat_text_string(&import->remarks);
  UsatError text;
  usat_error_set(&text, "%u speaker%s on %u channel%s", n_speakers, n_speakers == 1 ? "" : "s",
                 n_channels, n_channels == 1 ? "" : "s");
  usat_draw_text(&screen->gui.scene, usat_cut_top(&area, 26), USAT_STYLE(STRONG, TEXT, LEFT),
                 n_speakers ? text.message : "No layout yet");
  if (!n_speakers) {
    show_remarks(screen, area, remarks, USAT_INK_ERROR);
  } else if (n_channels > n_available) {
    usat_error_set(&text, "This plugin has only %u %ss. Use a USAT plugin with more channels.",
                   n_available, usat_side_name(screen->import_side));
    show_remarks(screen, area, text.message, USAT_INK_ERROR);
  } else if (remarks[0]) {
    show_remarks(screen, area, remarks, USAT_INK_WARM);
  } else {
    show_remarks(screen, area, "Nothing had to be assumed.", USAT_INK_MUTED);
  }
  return n_speakers && n_channels <= n_available;
}

void usat_review_import(UsatScreen* screen) {
  screen->dialog = USAT_DIALOG_IMPORT;
  screen->import_side = screen->has_chosen_side ? screen->side : USAT_OUTPUT;
  screen->remarks_offset = 0;
}

void usat_show_import(UsatScreen* screen) {
  UsatDialogFrame frame = usat_draw_dialog(&screen->gui, 880, 530, screen->import.name);
  usat_draw_plan(&screen->gui.scene, usat_cut_right(&frame.body, PLAN_WIDTH),
                 &screen->import.layout);
  usat_cut_right(&frame.body, USAT_MARGIN);
  show_options(screen, &frame.body);
  const bool can_take = show_findings(screen, frame.body);
  if (!screen->model.host.is_panner) {
    usat_draw_caption(&screen->gui.scene, &frame.buttons, "Use as");
    usat_show_sides(&screen->gui, "import side", usat_cut_left(&frame.buttons, 148),
                    &screen->import_side);
  }
  const UsatButton button = {.label = "Import", .light = USAT_INK_ACCENT, .is_disabled = !can_take};
  if (usat_show_dialog_buttons(screen, &frame, button)) {
    screen->side = screen->import_side;
    screen->has_chosen_side |= screen->side == USAT_INPUT;
    usat_document_set_layout(&screen->model.document, screen->side, &screen->import.layout);
    usat_select_speaker(screen, USAT_NO_ROW);
    usat_close_dialog(screen);
  }
}
