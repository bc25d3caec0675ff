// SPDX-License-Identifier: ISC

/** The status line, and the test signal's controls for as long as it plays. */

#include "ui/views/views.h"

#include "ui/model/status.h"
#include "ui/views/parts.h"
#include "ui/widgets/buttons.h"
#include "ui/widgets/tip.h"

static void show_test_signal(UsatScreen* screen, UsatRect* bar) {
  static const UsatRange range = {"The test signal's level",
                                  "dB",
                                  USAT_TEST_MIN_LEVEL_DB,
                                  USAT_TEST_MAX_LEVEL_DB,
                                  USAT_TEST_DEFAULT_LEVEL_DB,
                                  1,
                                  0,
                                  false};
  UsatModel* const model = &screen->model;
  const UsatButton stop = {.label = "Stop test signal", .light = USAT_INK_WARM};
  if (usat_button(&screen->gui, usat_id("stop", 0), usat_cut_right(bar, 120), stop)) {
    usat_model_play_test(model, USAT_TEST_OFF, 0);
  }
  usat_cut_right(bar, USAT_GAP);
  const UsatRect box = usat_cut_right(bar, 68);
  usat_tip(&screen->gui, box, "The level of the test signal: RMS, below full scale.");
  double level_db = model->test.level_db;
  if (usat_show_number(screen, usat_id("test level", 0), box, USAT_NUMBER_FIELD, &range, &level_db)
          .has_changed) {
    usat_model_set_test_level(model, (float)level_db);
  }
  usat_draw_text(&screen->gui.scene, usat_cut_right(bar, 36), USAT_STYLE(SMALL, MUTED, LEFT),
                 "Level");
  usat_cut_right(bar, USAT_MARGIN);
}

void usat_show_status_bar(UsatScreen* screen, UsatRect area) {
  static const UsatInk inks[] = {[USAT_STANDING_WAITING] = USAT_INK_MUTED,
                                 [USAT_STANDING_LIVE] = USAT_INK_GOOD,
                                 [USAT_STANDING_SOLVING] = USAT_INK_ACCENT,
                                 [USAT_STANDING_HELD] = USAT_INK_ERROR,
                                 [USAT_STANDING_BYPASSED] = USAT_INK_WARM};
  UsatScene* const scene = &screen->gui.scene;
  const UsatStatusLine status = usat_status_line(&screen->model);
  UsatRect bar = usat_band(usat_inset(area, USAT_MARGIN, 0), 24);
  if (screen->model.test.mode != USAT_TEST_OFF) {
    show_test_signal(screen, &bar);
  }

  const UsatInk ink = inks[status.standing];
  const char* const label = usat_standing_label(status.standing);
  usat_draw_circle(scene, usat_centre(usat_cut_left(&bar, 8)), 4, 0, ink);
  usat_cut_left(&bar, USAT_GAP);
  usat_draw_text(
      scene, usat_cut_left(&bar, fmax(62, usat_text_width(scene, USAT_FONT_STRONG, label) + 12)),
      (UsatStyle){USAT_FONT_STRONG, ink, USAT_LEFT}, label);

  const char* const line = status.line.message;
  UsatStyle style = status.is_error ? USAT_STYLE(BODY, ERROR, LEFT) : USAT_STYLE(BODY, MUTED, LEFT);
  if (usat_text_width(scene, style.font, line) <= bar.width) {
    usat_draw_text(scene, bar, style, line);
    return;
  }
  style.font = USAT_FONT_SMALL;
  const double height = usat_paragraph_height(scene, style.font, line, bar.width);
  usat_draw_paragraph(scene, usat_band(bar, fmin(height, 32)), style, line);
  usat_tip(&screen->gui, bar, line);
}
