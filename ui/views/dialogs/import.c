// SPDX-License-Identifier: ISC

/** What was understood of a file or a pasted table, and questions on what is in doubt. */

#include "ui/views/dialogs/import.h"

#include "ui/model/speakers/rooms.h"
#include "ui/model/wording.h"
#include "ui/views/dialogs/dialogs.h"
#include "ui/views/parts.h"
#include "ui/views/views.h"
#include "ui/widgets/editor.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/scroll.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

#include <string.h>

enum { PLAN_WIDTH = 250, ANSWER_WIDTH = 190, QUESTION_HEIGHT = 24, MAX_QUESTIONS_HEIGHT = 200 };

/** These are answered in the table, by its columns. */
static bool is_about_columns(UsatImportOptionId option) {
  return option == USAT_OPTION_COLUMNS || option == USAT_OPTION_AZIMUTH_COLUMN;
}

/** Why a question is asked. It is empty once the reader has no doubt. */
static UsatError explanation_of(const UsatImportPreview* import, UsatImportOptionId option) {
  return usat_sentence(import->review.questions[option].reason);
}

static double question_height(const UsatScreen* screen, UsatImportOptionId option, double width) {
  return QUESTION_HEIGHT + USAT_GAP +
         usat_paragraph_height(&screen->gui.scene, USAT_FONT_SMALL,
                               explanation_of(&screen->import, option).message,
                               width - ANSWER_WIDTH - 2 * USAT_MARGIN);
}

static void show_answers(UsatScreen* screen, UsatRect box, uint32_t option, const char* value) {
  UsatGui* const gui = &screen->gui;
  const UsatId id = usat_id("answer", option);
  const UsatImportAnswer* const answers = usat_import_option(option)->answers;
  const bool is_answered = screen->import.answers[option].value[0];
  uint32_t chosen = 0;
  while (answers[chosen].label && strcmp(answers[chosen].value, value) != 0) {
    ++chosen;
  }
  if (usat_menu_button(gui, id, box, answers[chosen].label ? answers[chosen].label : "Choose",
                       is_answered ? USAT_INK_TEXT : USAT_INK_WARM)) {
    uint32_t i = 0;
    for (; answers[i].label; ++i) {
      usat_menu_add(gui, answers[i].label, i)->is_current = i == chosen;
    }
    usat_menu_add(gui, "Let USAT judge", i)->is_disabled = !is_answered;
  }
  if (usat_menu_choice(gui, id, &chosen)) {
    usat_preview_answer(&screen->import, option,
                        answers[chosen].label ? answers[chosen].value : "");
  }
}

static void show_answer(UsatScreen* screen, UsatRect box, uint32_t option) {
  UsatGui* const gui = &screen->gui;
  UsatImportPreview* const import = &screen->import;

  const char* const given = import->answers[option].value;
  const char* const assumed = import->review.questions[option].assumed;
  if (is_about_columns(option)) {
    usat_draw_text(&gui->scene, box,
                   given[0] ? USAT_STYLE(BODY, MUTED, RIGHT) : USAT_STYLE(BODY, WARM, RIGHT),
                   option == USAT_OPTION_AZIMUTH_COLUMN ? "Click it in the table"
                                                        : "Choose above each column");
  } else if (usat_import_option(option)->answers) {
    show_answers(screen, box, option, given[0] ? given : assumed);
  } else if (usat_text_field(gui, usat_id("answer", option), box,
                             (UsatTextField){given, USAT_OPTION_SIZE, assumed, false})) {
    usat_preview_answer(import, option, gui->editor.text);
  }
}

static void show_question(UsatScreen* screen, UsatRect box, uint32_t option) {
  UsatScene* const scene = &screen->gui.scene;
  UsatRect answer = usat_cut_right(&box, ANSWER_WIDTH);
  usat_cut_right(&box, USAT_MARGIN);
  usat_draw_text(scene, usat_cut_top(&box, QUESTION_HEIGHT), USAT_STYLE(BODY, TEXT, LEFT),
                 usat_import_option(option)->question);
  usat_draw_paragraph(scene, box, USAT_STYLE(SMALL, MUTED, LEFT),
                      explanation_of(&screen->import, option).message);
  show_answer(screen, usat_cut_top(&answer, QUESTION_HEIGHT + 2), option);
}

/** They take what they need from the bottom of `area`. */
static void show_questions(UsatScreen* screen, UsatRect* area) {
  double heights[USAT_N_IMPORT_OPTIONS] = {0};
  double total = 0;
  for (uint32_t option = 0; option < USAT_N_IMPORT_OPTIONS; ++option) {
    heights[option] = usat_preview_asks(&screen->import, option)
                          ? question_height(screen, option, area->width)
                          : 0;
    total += heights[option];
  }
  const UsatRect box = usat_cut_bottom(area, fmin(total, MAX_QUESTIONS_HEIGHT));
  usat_cut_bottom(area, total > 0 ? 12 : 0);
  const UsatScroll scroll = usat_scroll_begin(&screen->gui, usat_id("questions", 0), box, total,
                                              &screen->questions_offset);
  UsatRect rows = scroll.contents;
  for (uint32_t option = 0; option < USAT_N_IMPORT_OPTIONS; ++option) {
    if (heights[option] > 0) {
      show_question(screen, usat_cut_top(&rows, heights[option]), option);
    }
  }
  usat_scroll_end(&screen->gui, &scroll);
}

/** Lets the user call up a question that the reader did not think to ask. */
static void show_other_questions(UsatScreen* screen, UsatRect box) {
  UsatGui* const gui = &screen->gui;
  const UsatId id = usat_id("other questions", 0);
  usat_tip(gui, box, "If the result looks wrong, say how the file is meant.");
  if (usat_menu_button(gui, id, box, "Options", USAT_INK_TEXT)) {
    for (uint32_t option = 0; option < USAT_N_IMPORT_OPTIONS; ++option) {
      if (!is_about_columns(option) &&
          (option >= USAT_OPTION_GAINS) == (screen->import.matrix_model != NULL)) {
        usat_menu_add(gui, usat_import_option(option)->label, option)->is_current =
            usat_preview_asks(&screen->import, option);
      }
    }
  }
  uint32_t option = 0;
  if (usat_menu_choice(gui, id, &option)) {
    screen->import.answers[option].is_wanted = true;
  }
}

static void show_remarks(UsatScreen* screen, UsatRect area, const char* text, UsatInk ink) {
  UsatGui* const gui = &screen->gui;
  const UsatStyle style = {USAT_FONT_SMALL, ink, USAT_LEFT};
  const double width = area.width - USAT_MARGIN;
  const UsatScroll scroll = usat_scroll_begin(
      gui, usat_id("remarks", 0), area, usat_paragraph_height(&gui->scene, style.font, text, width),
      &screen->remarks_offset);
  UsatRect contents = scroll.contents;
  usat_draw_paragraph(&gui->scene, usat_cut_left(&contents, width), style, text);
  usat_scroll_end(gui, &scroll);
}

static bool has_questions(const UsatImportPreview* import) {
  bool has_any = false;
  for (UsatImportOptionId option = 0; option < USAT_N_IMPORT_OPTIONS; ++option) {
    has_any |= import->review.questions[option].reason[0] != '\0';
  }
  return has_any;
}

/** Says what was read, and returns whether the plugin can take it. */
static bool show_findings(UsatScreen* screen, UsatRect area) {
  const UsatImportPreview* const import = &screen->import;
  const uint32_t n_available = screen->model.host.n_channels[screen->dialog_side];
  const bool is_too_wide = usat_layout_n_channels(&import->review.layout) > n_available;
  const char* const nothing = import->matrix_model ? "No matrix yet" : "No layout yet";
  usat_draw_text(&screen->gui.scene, usat_cut_top(&area, 26), USAT_STYLE(STRONG, TEXT, LEFT),
                 import->status ? nothing : import->summary.message);
  if (screen->rooms_fault.message[0]) {
    show_remarks(screen, area, usat_sentence(screen->rooms_fault.message).message, USAT_INK_ERROR);
  } else if (import->review.needs_answer) {
    show_remarks(screen, area, "It needs the answer to the question under the table.",
                 USAT_INK_WARM);
  } else if (import->status) {
    show_remarks(screen, area, usat_sentence(import->summary.message).message, USAT_INK_ERROR);
  } else if (is_too_wide) {
    UsatError text;
    usat_error_set(&text, "This plugin has only %u %ss. Use a USAT plugin with more channels.",
                   n_available, usat_side_name(screen->dialog_side));
    show_remarks(screen, area, text.message, USAT_INK_ERROR);
  } else if (import->remarks.length) {
    show_remarks(screen, area, import->remarks.bytes, USAT_INK_WARM);
  } else if (!has_questions(import)) {
    show_remarks(screen, area, "Nothing is in doubt.", USAT_INK_MUTED);
  }
  return !import->status && !is_too_wide;
}

/** The side and the name that the room is to have. */
static void show_destination(UsatScreen* screen, UsatRect bar) {
  UsatGui* const gui = &screen->gui;
  if (!screen->model.host.is_panner) {
    usat_draw_caption(&gui->scene, &bar, "Use as");
    usat_show_sides(gui, "import side", usat_cut_left(&bar, 132), &screen->dialog_side);
    usat_cut_left(&bar, USAT_MARGIN);
  }
  usat_draw_caption(&gui->scene, &bar, "Name");
  const UsatTextField field = {.text = screen->import.review.layout.name, .size = USAT_NAME_SIZE};
  if (usat_text_field(gui, usat_id("import name", 0), bar, field)) {
    usat_preview_rename(&screen->import, gui->editor.text);
  }
}

static UsatStatus take(UsatScreen* screen, UsatError* error) {
  const UsatImportPreview* const import = &screen->import;
  const UsatStatus status = import->matrix_model
                                ? usat_preview_take_matrix(import, error)
                                : usat_adopt_room(&screen->model.document, screen->dialog_side,
                                                  &import->review.layout, error);
  if (status) {
    return status;
  }
  if (!import->matrix_model) {
    screen->side = screen->dialog_side;
    screen->has_chosen_side |= screen->side == USAT_INPUT;
  }
  usat_select_speaker(screen, USAT_NO_ROW);
  usat_close_dialog(screen);
  return USAT_OK;
}

void usat_review_import(UsatScreen* screen) {
  screen->dialog = USAT_DIALOG_IMPORT;
  screen->dialog_side = screen->has_chosen_side ? screen->side : USAT_OUTPUT;
  screen->first_column = 0;
  screen->list_offset = screen->questions_offset = screen->remarks_offset = 0;
  screen->rooms_fault.message[0] = '\0';
}

UsatStatus usat_open_matrix(UsatScreen* screen, const char* name, const UsatText* bytes,
                            UsatError* error) {
  usat_preview_start_matrix(&screen->import, &screen->model, name, bytes);
  if (has_questions(&screen->import) &&
      (!screen->import.status || screen->import.review.needs_answer)) {
    usat_review_import(screen);
    return USAT_OK;
  }
  const UsatStatus status = take(screen, error);
  if (status) {
    usat_error_prefix(error, "%s", name);
  }
  return status;
}

void usat_show_import(UsatScreen* screen) {
  UsatDialogFrame frame = usat_draw_dialog(&screen->gui, 960, 530, screen->import.source);
  UsatRect findings = usat_cut_right(&frame.body, PLAN_WIDTH);
  usat_cut_right(&frame.body, 20);
  if (!screen->import.matrix_model) {
    usat_draw_plan(&screen->gui.scene, usat_cut_top(&findings, PLAN_WIDTH + 24),
                   &screen->import.review.layout);
  }
  UsatRect bar = usat_cut_left(&frame.buttons, frame.body.width);
  show_questions(screen, &frame.body);
  usat_show_import_table(screen, frame.body);
  const bool can_take = show_findings(screen, findings);

  show_other_questions(screen, usat_cut_right(&bar, 96));
  usat_cut_right(&bar, USAT_MARGIN);
  if (!screen->import.matrix_model) {
    show_destination(screen, bar);
  }
  const UsatButton button = {.label = "Import", .light = USAT_INK_ACCENT, .is_disabled = !can_take};
  if (usat_show_dialog_buttons(screen, &frame, button)) {
    take(screen, &screen->rooms_fault);
  }
}
