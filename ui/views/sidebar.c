// SPDX-License-Identifier: ISC

/** The comparison, and the output's meters and controls. */

#include "ui/views/views.h"

#include "ui/model/relevance.h"
#include "ui/views/dialogs/dialogs.h"
#include "ui/views/parameters.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/tip.h"

enum { PANEL_FRAME_HEIGHT = 52, ROW_HEIGHT = 23 };

/** The items of the HRTF menu. */
enum { BUILT_IN, LOADED, OTHER, EQUALISER };

#define BUILT_IN_NAME "Built-in KEMAR"

static void show_peak_gain(UsatScreen* screen, UsatRect row) {
  const UsatModel* const model = &screen->model;
  const double peak_db = model->heard.peak_gain_db + model->document.asked.values[USAT_GAIN];
  usat_tip(&screen->gui, row,
           "The highest peak that full-scale inputs can make, through the matrix and the gain. "
           "Real signals seldom come near it. Trims and bass management come on top.");
  usat_draw_text(&screen->gui.scene, usat_cut_right(&row, 72), USAT_STYLE(BODY, TEXT, RIGHT),
                 model->heard.analysis ? usat_level_text(peak_db, 1).text : USAT_DASH);
  usat_draw_text(&screen->gui.scene, row, USAT_STYLE(BODY, MUTED, LEFT), "Worst-case peak gain");
}

/** The switch, and beside it the cut that it makes. */
static void show_clipping(UsatScreen* screen, UsatRect row) {
  usat_show_parameter_row(screen, row, 0, USAT_PREVENT_CLIPPING);
  usat_cut_right(&row, 38);
  if (usat_settings_is_on(&screen->model.document.asked, USAT_PREVENT_CLIPPING)) {
    const double cut_db = screen->model.clipping_cut_db;
    usat_draw_text(&screen->gui.scene, row,
                   cut_db < 0.05 ? USAT_STYLE(BODY, MUTED, RIGHT) : USAT_STYLE(BODY, WARM, RIGHT),
                   cut_db < 0.05 ? "No cut" : usat_level_text(-cut_db, 1).text);
  }
}

static bool is_binaural(const UsatSettings* settings) {
  return settings->values[USAT_OUT_FORMAT] == USAT_FORMAT_BINAURAL;
}

static void show_switches(UsatScreen* screen, UsatRect bar) {
  usat_show_toggle(screen, usat_cut_right(&bar, 50), USAT_MUTE,
                   (UsatButton){.label = "Mute", .light = USAT_INK_ERROR});
  usat_cut_right(&bar, 4);
  usat_show_toggle(screen, usat_cut_right(&bar, 44), USAT_DIM,
                   (UsatButton){.label = "Dim", .light = USAT_INK_WARM});
  usat_cut_right(&bar, 12);
  if (!is_binaural(&screen->model.document.asked)) {
    usat_show_toggle(screen, usat_cut_right(&bar, 34), USAT_HEADPHONES,
                     (UsatButton){.icon = USAT_ICON_HEADPHONES, .light = USAT_INK_ACCENT});
  }
}

/** A loaded set stays in the menu while the built-in one plays, so that the two can be compared. */
static void show_hrtf(UsatScreen* screen, UsatRect row) {
  UsatGui* const gui = &screen->gui;
  UsatDocument* const document = &screen->model.document;
  const UsatSettings* const asked = &document->asked;
  const bool is_built_in = !usat_settings_hrtf(asked);
  const bool is_equalised = usat_settings_is_on(asked, USAT_HRTF_EQUALISER);
  const UsatId id = usat_id("hrtf", 0);
  usat_draw_text(&gui->scene, usat_cut_left(&row, 43), USAT_STYLE(BODY, TEXT, LEFT), "HRTF");
  if (usat_menu_button(gui, id, row, is_built_in ? BUILT_IN_NAME : usat_hrtf_name(asked->hrtf),
                       USAT_INK_TEXT)) {
    usat_menu_add(gui, BUILT_IN_NAME, BUILT_IN)->is_current = is_built_in;
    if (asked->hrtf) {
      usat_menu_add(gui, usat_hrtf_name(asked->hrtf), LOADED)->is_current = !is_built_in;
    }
    usat_menu_add(gui, "Load SOFA file" USAT_ELLIPSIS, OTHER);
    usat_menu_add_heading(gui, "For a loaded set");
    UsatMenuItem* const item =
        usat_menu_add(gui, usat_parameter(USAT_HRTF_EQUALISER)->label, EQUALISER);
    item->help = usat_parameter(USAT_HRTF_EQUALISER)->help;
    item->is_current = is_equalised;
    item->is_disabled = is_built_in;
  }
  uint32_t choice = 0;
  if (!usat_menu_choice(gui, id, &choice)) {
    return;
  }
  if (choice == OTHER) {
    usat_browse_to_open(screen, USAT_DIALOG_OPEN_HRTF);
  } else if (choice == EQUALISER) {
    usat_document_set(document, USAT_HRTF_EQUALISER, is_equalised ? 0.0f : 1.0f);
  } else if (asked->hrtf) {
    usat_document_set(document, USAT_BUILT_IN_HRTF, choice == BUILT_IN ? 1.0f : 0.0f);
  }
}

void usat_show_sidebar(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatSettings* const asked = &screen->model.document.asked;
  const double height = PANEL_FRAME_HEIGHT + usat_comparison_height(screen);
  usat_show_comparison(screen,
                       usat_draw_panel(scene, usat_cut_top(&area, height), "Listen and compare"));
  usat_cut_top(&area, USAT_GAP);

  area = usat_draw_panel(scene, area, "Output");
  show_switches(screen, (UsatRect){area.x, area.y - 29, area.width, 22});
  usat_show_parameter_row(screen, usat_cut_bottom(&area, 26), 36, USAT_GAIN);
  usat_cut_bottom(&area, 2);
  if (usat_settings_is_for_headphones(asked)) {
    usat_cut_bottom(&area, 4);
    show_hrtf(screen, usat_cut_bottom(&area, 24));
    usat_cut_bottom(&area, 3);
  } else {
    show_peak_gain(screen, usat_cut_bottom(&area, ROW_HEIGHT));
  }
  show_clipping(screen, usat_cut_bottom(&area, ROW_HEIGHT));
  usat_cut_top(&area, 3);
  usat_show_meters(screen, area, USAT_OUTPUT);
}
