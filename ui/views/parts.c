// SPDX-License-Identifier: ISC

#include "ui/views/parts.h"

#include "ui/model/speakers/editing.h"
#include "ui/views/parameters.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

UsatNumberResult usat_show_number(UsatScreen* screen, UsatId id, UsatRect box, UsatNumberForm form,
                                  const UsatNumberRange* range, double* value) {
  UsatError error;
  const UsatNumberResult result = usat_number(&screen->gui, id, box, form, range, value, &error);
  if (result.is_refused) {
    usat_model_notify(&screen->model, USAT_TONE_ERROR, error.message);
  }
  return result;
}

void usat_draw_caption(UsatScene* scene, UsatRect* bar, const char* text) {
  usat_draw_text(scene,
                 usat_cut_left(bar, usat_text_width(scene, USAT_FONT_SMALL, text) + USAT_GAP),
                 USAT_STYLE(SMALL, MUTED, LEFT), text);
}

static void show_probe_angle(UsatScreen* screen, UsatRect* bar, UsatParameterId id) {
  UsatAngles angles = usat_model_probe(&screen->model);
  UsatNumberRange range = usat_parameter_range(id);
  range.name = id == USAT_AZIMUTH ? "Azimuth" : "Elevation";
  usat_draw_caption(&screen->gui.scene, bar, range.name);
  const UsatRect box = usat_cut_left(bar, 68);
  usat_tip(&screen->gui, box,
           usat_model_has_source(&screen->model)
               ? usat_parameter(id)->help
               : "The probe is a source that you can put anywhere, to see how it would be played. "
                 "It changes no sound.");
  const UsatNumberResult result =
      usat_show_number(screen, usat_id("probe", id), box, USAT_NUMBER_FIELD, &range,
                       id == USAT_AZIMUTH ? &angles.azimuth_deg : &angles.elevation_deg);
  if (result.has_changed || result.is_held) {
    usat_model_move_probe(&screen->model, angles);
  }
  usat_cut_left(bar, 12);
}

static void draw_probe_quality(UsatScreen* screen, UsatRect box) {
  const UsatAngles probe = usat_model_probe(&screen->model);
  const UsatQuality quality = usat_analysis_quality(
      screen->model.heard.analysis, usat_direction(probe.azimuth_deg, probe.elevation_deg));
  char text[192];
  usat_snprintf(text, sizeof text, "%s" USAT_DOT "%s wide" USAT_DOT "%s off",
                usat_level_text(quality.level_db, 1).text,
                usat_number_text(quality.width_deg, 0, USAT_DEGREE).text,
                usat_number_text(quality.error_deg, 0, USAT_DEGREE).text);
  usat_draw_text(&screen->gui.scene, box, USAT_STYLE(BODY, TEXT, RIGHT), text);
  usat_tip(&screen->gui, box, "The level, width and angular error of a source in this direction.");
}

void usat_show_probe_bar(UsatScreen* screen, UsatRect* area) {
  UsatModel* const model = &screen->model;
  UsatRect bar = usat_cut_bottom(area, USAT_CONTROL_HEIGHT);
  usat_cut_bottom(area, USAT_GAP);
  usat_draw_text(&screen->gui.scene, usat_cut_left(&bar, 58), USAT_STYLE(STRONG, ACCENT, LEFT),
                 usat_model_has_source(model) ? "Source" : "Probe");
  show_probe_angle(screen, &bar, USAT_AZIMUTH);
  show_probe_angle(screen, &bar, USAT_ELEVATION);

  const bool is_playing = model->test.mode == USAT_TEST_DIRECTION;
  const UsatButton button = {.label = "Test signal",
                             .help = "Play pink noise from this direction, through the matrix.",
                             .light = is_playing ? USAT_INK_WARM : 0};
  if (usat_button(&screen->gui, usat_id("probe test", 0), usat_cut_left(&bar, 92), button)) {
    usat_model_play_test(model, is_playing ? USAT_TEST_OFF : USAT_TEST_DIRECTION, 0);
  }
  if (model->heard.analysis) {
    draw_probe_quality(screen, bar);
  }
}

bool usat_show_sides(UsatGui* gui, const char* name, UsatRect box, uint32_t* side) {
  static const char* const labels[USAT_N_SIDES] = {"Input", "Output"};
  return usat_segments(gui, name, box, labels, USAT_N_SIDES, side);
}

void usat_show_side_controls(UsatScreen* screen, UsatRect* bar) {
  UsatGui* const gui = &screen->gui;
  const UsatRect pairs = usat_cut_right(bar, 84);
  usat_tip(gui, pairs, "Move the matching speaker on the other side too.");
  usat_view(screen)->moves_pairs ^=
      usat_switch(gui, usat_id("pairs", 0), pairs, "In pairs", usat_view(screen)->moves_pairs);
  if (!usat_asked_layout(&screen->model.document, screen->side)->n_speakers) {
    usat_draw_box(&gui->scene, pairs, 0, USAT_INK_VEIL);
  }
  usat_cut_right(bar, USAT_MARGIN);
  if (screen->model.host.is_panner) {
    return;
  }
  const UsatRect box = usat_cut_right(bar, 132);
  usat_tip(gui, box, "Which layout to show and edit.");
  uint32_t side = screen->side;
  if (usat_show_sides(gui, "side", box, &side)) {
    screen->side = side;
    screen->has_chosen_side = true;
    usat_select_speaker(screen, USAT_NO_ROW);
  }
  UsatRect caption =
      usat_cut_right(bar, usat_text_width(&gui->scene, USAT_FONT_SMALL, "Layout") + 8);
  usat_draw_caption(&gui->scene, &caption, "Layout");
}

void usat_select_speaker(UsatScreen* screen, uint32_t row) {
  // The partner is fixed now: on its way, a speaker may pass the images of others.
  const UsatLayout* const layout = usat_asked_layout(&screen->model.document, screen->side);
  screen->selected = row;
  screen->partner = row < layout->n_speakers ? usat_mirror_partner(layout, row) : USAT_NO_ROW;
}

void usat_edit_selected(UsatScreen* screen, const UsatSpeaker* speaker) {
  UsatError error;
  const uint32_t partner = usat_view(screen)->moves_pairs ? screen->partner : USAT_NO_ROW;
  const UsatStatus status = usat_set_speaker(&screen->model.document, screen->side,
                                             screen->selected, speaker, partner, &error);
  usat_model_report(&screen->model, status, &error);
}

void usat_remove_selected(UsatScreen* screen) {
  UsatError error;
  const UsatStatus status =
      usat_remove_speaker(&screen->model.document, screen->side, screen->selected, &error);
  usat_model_report(&screen->model, status, &error);
  usat_select_speaker(screen, USAT_NO_ROW);
}

void usat_draw_placeholder(UsatScene* scene, UsatRect area, const char* title, const char* text) {
  UsatRect box = usat_rect_around(usat_centre(area), fmin(area.width, 400), 84);
  usat_draw_text(scene, usat_cut_top(&box, 26), USAT_STYLE(STRONG, TEXT, CENTRE), title);
  usat_draw_paragraph(scene, box, USAT_STYLE(BODY, MUTED, CENTRE), text);
}

bool usat_show_waiting(UsatScreen* screen, UsatRect area) {
  if (!screen->model.heard.is_known) {
    usat_draw_placeholder(&screen->gui.scene, area, "No matrix yet",
                          "The picture appears as soon as the plugin plays one.");
  }
  return !screen->model.heard.is_known;
}
