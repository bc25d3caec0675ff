// SPDX-License-Identifier: ISC

/** How the window is divided, and the commands that belong to no one view. */

#include "ui/views/views.h"

#include "ui/model/relevance.h"
#include "ui/model/speakers/editing.h"
#include "ui/views/dialogs/dialogs.h"
#include "ui/views/parts.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/tip.h"

enum { HEADER_HEIGHT = 66, TABS_HEIGHT = 42, STATUS_HEIGHT = 38 };

static const struct {
  void (*show)(UsatScreen* screen, UsatRect area);
  bool has_speakers;
} tabs[USAT_TAB_AUTO + 1] = {
    [USAT_TAB_SPHERE] = {usat_show_sphere, true},
    [USAT_TAB_CURVES] = {usat_show_curves, false},
    [USAT_TAB_MATRIX] = {usat_show_matrix, false},
    [USAT_TAB_ROUTING] = {usat_show_routing, false},
    [USAT_TAB_SCENE] = {usat_show_rotation, false},
    [USAT_TAB_SPEAKERS] = {usat_show_speakers, true},
    [USAT_TAB_ROOM] = {usat_show_room, true},
    [USAT_TAB_TUNING] = {usat_show_tuning, false},
    [USAT_TAB_AUTO] = {usat_show_start, false},
};

static void show_import_menu(UsatScreen* screen, UsatRect box) {
  UsatGui* const gui = &screen->gui;
  const UsatId id = usat_id("import", 0);
  if (usat_menu_button(gui, id, box, "Import", USAT_INK_TEXT)) {
    usat_menu_add(gui, "Speaker layout" USAT_ELLIPSIS, USAT_DIALOG_OPEN_LAYOUT)->help =
        "Add a room from a table, or from another tool's file.";
    usat_menu_add(gui, "Matrix" USAT_ELLIPSIS, USAT_DIALOG_OPEN_MATRIX)->help =
        "Play a decoder or a matrix that was made elsewhere, and compare it with USAT's.";
    usat_menu_add(gui, "HRTF set" USAT_ELLIPSIS, USAT_DIALOG_OPEN_HRTF)->help =
        "Use the HRTF set in a SOFA file for headphones.";
  }
  uint32_t choice = 0;
  if (usat_menu_choice(gui, id, &choice)) {
    usat_browse_to_open(screen, choice);
  }
}

static void show_export_menu(UsatScreen* screen, UsatRect box) {
  UsatGui* const gui = &screen->gui;
  const UsatId id = usat_id("export", 0);
  if (usat_menu_button(gui, id, box, "Export", USAT_INK_TEXT)) {
    for (UsatSubject subject = 0; subject < USAT_N_SUBJECTS; ++subject) {
      if (!usat_subject_exists(&screen->model, subject)) {
        continue;
      }
      usat_menu_add_heading(gui, usat_subject_label(subject));
      for (uint32_t format = 0; usat_export_label((UsatExport){subject, format}); ++format) {
        usat_menu_add(gui, usat_export_label((UsatExport){subject, format}),
                      format * USAT_N_SUBJECTS + subject);
      }
    }
  }
  uint32_t choice = 0;
  if (usat_menu_choice(gui, id, &choice)) {
    usat_browse_to_save(screen, (UsatExport){choice % USAT_N_SUBJECTS, choice / USAT_N_SUBJECTS});
  }
}

static void show_commands(UsatScreen* screen, UsatRect* bar) {
  UsatGui* const gui = &screen->gui;
  UsatDocument* const document = &screen->model.document;
  show_export_menu(screen, usat_cut_right(bar, 80));
  usat_cut_right(bar, USAT_GAP);
  show_import_menu(screen, usat_cut_right(bar, 80));
  usat_cut_right(bar, USAT_GAP);

  const UsatHistory* const history = &document->history;
  const UsatButton redo = {.icon = USAT_ICON_REDO,
                           .help = "Redo (Ctrl+Shift+Z)",
                           .is_flat = true,
                           .is_disabled = history->n_done == history->n_steps};
  const UsatButton undo = {.icon = USAT_ICON_UNDO,
                           .help = "Undo (Ctrl+Z)",
                           .is_flat = true,
                           .is_disabled = !history->n_done && !document->gesture};
  if (usat_button(gui, usat_id("redo", 0), usat_cut_right(bar, 30), redo)) {
    usat_document_redo(document);
  }
  if (usat_button(gui, usat_id("undo", 0), usat_cut_right(bar, 30), undo)) {
    usat_document_undo(document);
  }
}

static void show_tabs(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  usat_draw_box(scene, area, USAT_CORNER + 3, USAT_INK_PANEL);
  UsatRect bar = usat_cut_top(&area, TABS_HEIGHT);
  usat_draw_box(scene, usat_cut_top(&area, 1), 0, USAT_INK_RULE);
  UsatRect commands = usat_band(usat_inset(bar, USAT_MARGIN, 0), 26);
  show_commands(screen, &commands);

  UsatView* const view = usat_view(screen);
  const UsatTab first = usat_first_tab(&screen->model.document);
  uint32_t tab = view->tab == USAT_TAB_AUTO ? first : view->tab;
  const char* labels[USAT_N_TABS];
  for (UsatTab i = 0; i < USAT_N_TABS; ++i) {
    labels[i] = usat_tab_label(i);
  }
  // Any other tab stays when the formats change. The job's own gives way to the next job's.
  if (usat_tabs(&screen->gui, usat_cut_left(&bar, commands.width), labels, USAT_N_TABS, &tab)) {
    view->tab = tab == first ? USAT_TAB_AUTO : tab;
  }
  if (!tabs[tab].has_speakers) {
    usat_select_speaker(screen, USAT_NO_ROW);
  }
  tabs[tab].show(screen, usat_inset(area, USAT_MARGIN, 12));
}

/** Keys and pastes that no widget has taken. None of them acts in the middle of a drag. */
static void handle_shortcuts(UsatScreen* screen) {
  UsatGui* const gui = &screen->gui;
  UsatDocument* const document = &screen->model.document;
  if (gui->held || gui->is_shielded) {
    return;
  }
  if (usat_gui_take_key(gui, 'z', true)) {
    (gui->event.has_shift ? usat_document_redo : usat_document_undo)(document);
  } else if (usat_gui_take_key(gui, 'y', true)) {
    usat_document_redo(document);
  } else if (usat_gui_take_key(gui, 'v', true)) {
    gui->clipboard.request_paste(gui->clipboard.context);
  } else if (usat_gui_take_key(gui, USAT_KEY_DELETE, false) ||
             usat_gui_take_key(gui, USAT_KEY_BACKSPACE, false)) {
    // Taken even with no speaker selected: the host would delete something of its own.
    usat_remove_selected(screen);
  } else if (usat_gui_take_key(gui, USAT_KEY_ESCAPE, false)) {
    usat_select_speaker(screen, USAT_NO_ROW);
    if (screen->model.test.mode != USAT_TEST_OFF) {
      usat_model_play_test(&screen->model, USAT_TEST_OFF, 0);
    }
  } else if (gui->event.kind == USAT_EVENT_PASTE) {
    usat_preview_start_layout(&screen->import, "Pasted table", gui->event.text, gui->event.length);
    usat_review_import(screen);
  }
}

/** Until the user picks a side, the input's speakers are shown if the output has none. */
static void follow_formats(UsatScreen* screen) {
  const UsatDocument* const document = &screen->model.document;
  const UsatSide before = screen->side;
  UsatView* const view = usat_view(screen);
  if (screen->has_chosen_side) {
    view->side = screen->side;
  } else if (view->side < USAT_N_SIDES) {
    screen->side = view->side;
    screen->has_chosen_side = true;
  } else {
    const bool is_encoder = usat_asked_layout(document, USAT_INPUT)->n_speakers &&
                            !usat_asked_layout(document, USAT_OUTPUT)->n_speakers;
    screen->side = is_encoder ? USAT_INPUT : USAT_OUTPUT;
  }
  if (screen->side != before ||
      screen->selected >= usat_asked_layout(document, before)->n_speakers) {
    usat_select_speaker(screen, USAT_NO_ROW);
  }
}

static void show_dialog(UsatScreen* screen) {
  if (screen->dialog == USAT_DIALOG_IMPORT) {
    usat_show_import(screen);
  } else if (screen->dialog == USAT_DIALOG_ROOMS) {
    usat_show_rooms(screen);
  } else {
    usat_show_browser(screen);
  }
}

void usat_show_frame(UsatScreen* screen) {
  UsatGui* const gui = &screen->gui;
  const UsatDialog dialog = screen->dialog;
  UsatRect area = gui->bounds;
  follow_formats(screen);

  gui->is_shielded = dialog || gui->menu.owner;
  usat_draw_box(&gui->scene, area, 0, USAT_INK_GROUND);
  usat_show_header(screen, usat_cut_top(&area, HEADER_HEIGHT));
  const UsatRect status = usat_cut_bottom(&area, STATUS_HEIGHT);
  // The status bar has the button that stops the test signal, which no tip may cover.
  gui->tip.room.height -= STATUS_HEIGHT - USAT_GAP;
  usat_cut_top(&area, USAT_GAP);
  area = usat_inset(area, USAT_GAP, 0);
  const UsatRect sidebar = usat_cut_right(&area, USAT_SIDEBAR_WIDTH);
  usat_cut_right(&area, USAT_GAP);
  show_tabs(screen, area);
  usat_show_sidebar(screen, sidebar);
  usat_show_status_bar(screen, usat_inset(status, USAT_GAP, 0));
  handle_shortcuts(screen);

  if (dialog) {
    gui->is_shielded = gui->menu.owner;
    show_dialog(screen);
  }
  usat_menu_overlay(gui);
  usat_tip_overlay(gui);
}
