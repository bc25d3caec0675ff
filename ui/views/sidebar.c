// SPDX-License-Identifier: ISC

/** The comparison, and the output's meters and controls. */

#include "ui/views/views.h"

#include "ui/views/dialogs.h"
#include "ui/views/parts.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/tip.h"

enum { PANEL_FRAME_HEIGHT = 52, ROW_HEIGHT = 23 };
enum { BUILT_IN_HEAD, OTHER_HEAD };

/** Draws a panel with its title, and returns the room inside it. */
static UsatRect draw_panel(UsatScene* scene, UsatRect box, const char* title) {
  usat_draw_box(scene, box, USAT_CORNER + 3, USAT_INK_PANEL);
  box = usat_inset(box, USAT_MARGIN, 12);
  usat_draw_text(scene, usat_cut_top(&box, 20), USAT_STYLE(STRONG, TEXT, LEFT), title);
  usat_cut_top(&box, USAT_GAP);
  return box;
}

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

static void show_head(UsatScreen* screen, UsatRect row) {
  UsatGui* const gui = &screen->gui;
  UsatModel* const model = &screen->model;
  const char* const name = model->head_name;
  const UsatId id = usat_id("head", 0);
  usat_draw_text(&gui->scene, usat_cut_left(&row, 43), USAT_STYLE(BODY, TEXT, LEFT), "Head");
  if (usat_menu_button(gui, id, row, name[0] ? name : "MIT KEMAR", USAT_INK_TEXT)) {
    usat_menu_add(gui, "Built-in head", BUILT_IN_HEAD)->is_current = !name[0];
    usat_menu_add(gui, "Load SOFA file" USAT_ELLIPSIS, OTHER_HEAD);
  }
  uint32_t choice = 0;
  if (!usat_menu_choice(gui, id, &choice)) {
    return;
  }
  if (choice == OTHER_HEAD) {
    usat_browse_to_open(screen, USAT_DIALOG_OPEN_HEAD);
  } else {
    usat_model_load_head(model, "");
  }
}

void usat_show_sidebar(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatSettings* const asked = &screen->model.document.asked;
  const double height = PANEL_FRAME_HEIGHT + usat_comparison_height(&screen->model);
  usat_show_comparison(screen,
                       draw_panel(scene, usat_cut_top(&area, height), "Listen and compare"));
  usat_cut_top(&area, USAT_GAP);

  area = draw_panel(scene, area, "Output");
  show_switches(screen, (UsatRect){area.x, area.y - 29, area.width, 22});
  usat_show_parameter_row(screen, usat_cut_bottom(&area, 26), 36, USAT_GAIN);
  usat_cut_bottom(&area, 2);
  if (is_binaural(asked) || usat_settings_is_on(asked, USAT_HEADPHONES)) {
    usat_cut_bottom(&area, 4);
    show_head(screen, usat_cut_bottom(&area, 24));
    usat_cut_bottom(&area, 3);
  } else {
    show_peak_gain(screen, usat_cut_bottom(&area, ROW_HEIGHT));
  }
  usat_show_parameter_row(screen, usat_cut_bottom(&area, ROW_HEIGHT), 0, USAT_PREVENT_CLIPPING);
  usat_cut_top(&area, 3);
  usat_show_meters(screen, area, USAT_OUTPUT);
}
