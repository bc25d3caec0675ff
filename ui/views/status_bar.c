// SPDX-License-Identifier: ISC

/** The status line, and the ways out of a test signal, a mute, a solo or a bypass. */

#include "ui/views/views.h"

#include "ui/model/status.h"
#include "ui/views/parts.h"
#include "ui/widgets/tip.h"

enum { LABEL_WIDTH = 56 };

static void show_test_signal(UsatScreen* screen, UsatRect* bar) {
  static const UsatNumberRange range = {.name = "The test signal's level",
                                        .unit = "dB",
                                        .minimum = USAT_TEST_MIN_LEVEL_DB,
                                        .maximum = USAT_TEST_MAX_LEVEL_DB,
                                        .step = 1};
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
  char label[USAT_LABEL_SIZE] = "Level";
  if (model->test.mode == USAT_TEST_SPEAKER) {
    usat_format_channel_label(&model->document.sides[USAT_OUTPUT].format, model->test.channel,
                              label);
  }
  usat_cut_right(bar, USAT_GAP);
  usat_shorten_label(&screen->gui.scene, USAT_FONT_BODY, LABEL_WIDTH, model->test.channel, label);
  usat_draw_text(&screen->gui.scene, usat_cut_right(bar, LABEL_WIDTH),
                 USAT_STYLE(BODY, TEXT, RIGHT), label);
  usat_cut_right(bar, USAT_GAP);
}

static void show_mutes(UsatScreen* screen, UsatRect* bar) {
  const UsatMuteCount count = usat_count_mutes(&screen->model.document);
  UsatButton button = {.label = "Clear mutes", .light = USAT_INK_ERROR};
  if (count.n_solo) {
    button = (UsatButton){.label = count.n_muted ? "Clear solo and mutes" : "Clear solo",
                          .light = USAT_INK_SOLO};
  } else if (!count.n_muted) {
    return;
  }
  const UsatRect box = usat_cut_right(bar, usat_button_width(&screen->gui.scene, button.label));
  if (usat_button(&screen->gui, usat_id("clear mutes", 0), box, button)) {
    usat_clear_mutes(&screen->model.document);
  }
  usat_cut_right(bar, USAT_MARGIN);
}

/** There is no way in: bypass ignores the gain, and so may be far louder. That is the host's. */
static void show_way_out_of_bypass(UsatScreen* screen, UsatRect* bar) {
  const UsatButton button = {.label = "End bypass", .light = USAT_INK_WARM};
  const UsatRect box = usat_cut_right(bar, usat_button_width(&screen->gui.scene, button.label));
  if (usat_button(&screen->gui, usat_id("end bypass", 0), box, button)) {
    usat_document_set(&screen->model.document, USAT_ENABLED, 1);
  }
  usat_cut_right(bar, USAT_MARGIN);
}

void usat_show_status_bar(UsatScreen* screen, UsatRect area) {
  static const UsatInk inks[] = {
      [USAT_PLAY_WAITING] = USAT_INK_MUTED,  [USAT_PLAY_LIVE] = USAT_INK_GOOD,
      [USAT_PLAY_SOLVING] = USAT_INK_ACCENT, [USAT_PLAY_HELD] = USAT_INK_ERROR,
      [USAT_PLAY_BYPASSED] = USAT_INK_WARM,  [USAT_PLAY_MUTED] = USAT_INK_ERROR};
  static const UsatInk tones[] = {[USAT_TONE_PLAIN] = USAT_INK_MUTED,
                                  [USAT_TONE_WARNING] = USAT_INK_WARM,
                                  [USAT_TONE_ERROR] = USAT_INK_ERROR};
  UsatScene* const scene = &screen->gui.scene;
  const UsatStatusLine status = usat_status_line(&screen->model);
  UsatRect bar = usat_band(usat_inset(area, USAT_MARGIN, 0), 24);
  if (screen->model.test.mode != USAT_TEST_OFF) {
    show_test_signal(screen, &bar);
  }
  show_mutes(screen, &bar);
  if (status.state == USAT_PLAY_BYPASSED) {
    show_way_out_of_bypass(screen, &bar);
  }

  const UsatInk ink = inks[status.state];
  const char* const label = usat_play_state_label(status.state);
  usat_draw_circle(scene, usat_centre(usat_cut_left(&bar, 8)), 4, 0, ink);
  usat_cut_left(&bar, USAT_GAP);
  usat_draw_text(
      scene, usat_cut_left(&bar, fmax(62, usat_text_width(scene, USAT_FONT_STRONG, label) + 12)),
      (UsatStyle){USAT_FONT_STRONG, ink, USAT_LEFT}, label);

  const char* const line = status.line.message;
  UsatStyle style = {USAT_FONT_BODY, tones[status.tone], USAT_LEFT};
  if (usat_text_width(scene, style.font, line) <= bar.width) {
    usat_draw_text(scene, bar, style, line);
    return;
  }
  style.font = USAT_FONT_SMALL;
  const double height = usat_paragraph_height(scene, style.font, line, bar.width);
  usat_draw_paragraph(scene, usat_band(bar, fmin(height, 32)), style, line);
  usat_tip(&screen->gui, bar, line);
}
