// SPDX-License-Identifier: ISC

#include "ui/views/parts.h"

#include "ui/model/editing.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

enum { MIN_SLIDER_WIDTH = 130, SWITCH_WIDTH = 30 };

UsatNumberResult usat_show_number(UsatScreen* screen, UsatId id, UsatRect box, UsatNumberForm form,
                                  const UsatRange* range, double* value) {
  UsatError error;
  const UsatNumberResult result = usat_number(&screen->gui, id, box, form, range, value, &error);
  if (result.is_refused) {
    usat_model_notify(&screen->model, USAT_TONE_ERROR, error.message);
  }
  return result;
}

static UsatRange range_of(UsatParameterId id) {
  static const struct {
    double step;
    int n_decimals;
  } grains[] = {[USAT_UNIT_NONE] = {0.05, 2},
                [USAT_UNIT_DB] = {0.5, 1},
                [USAT_UNIT_HZ] = {5, 0},
                [USAT_UNIT_DEGREES] = {1, 1}};
  const UsatParameter* const parameter = usat_parameter(id);
  return (UsatRange){
      .name = parameter->label,
      .unit = usat_unit_symbol(parameter->unit),
      .minimum = parameter->minimum,
      .maximum = parameter->maximum,
      .default_value = parameter->default_value,
      .step = parameter->type == USAT_TYPE_COEFFICIENT ? 0 : grains[parameter->unit].step,
      .n_decimals = grains[parameter->unit].n_decimals,
      .wraps = parameter->unit == USAT_UNIT_DEGREES && parameter->maximum == 180,
  };
}

static void show_choice(UsatScreen* screen, UsatId widget, UsatRect box, UsatParameterId id) {
  UsatGui* const gui = &screen->gui;
  UsatDocument* const document = &screen->model.document;
  uint32_t choice = usat_settings_choice(&document->asked, id);
  if (usat_menu_button(gui, widget, box, usat_parameter_choice(id, choice).label, USAT_INK_TEXT)) {
    for (uint32_t i = 0; i <= (uint32_t)usat_parameter(id)->maximum; ++i) {
      usat_menu_add(gui, usat_parameter_choice(id, i).label, i)->is_current = i == choice;
    }
  }
  const double steps = usat_gui_take_wheel(gui, box);
  if (usat_menu_choice(gui, widget, &choice) || steps != 0) {
    usat_document_set(document, id, (float)(choice - steps));
  }
}

void usat_show_parameter(UsatScreen* screen, UsatRect box, UsatParameterId id) {
  // The place tells apart two widgets of one parameter.
  const UsatId widget = usat_id(usat_parameter(id)->symbol, (uint32_t)box.x);
  UsatDocument* const document = &screen->model.document;
  double value = document->asked.values[id];
  if (usat_parameter(id)->type == USAT_TYPE_CHOICE) {
    show_choice(screen, widget, box, id);
  } else if (usat_parameter(id)->type == USAT_TYPE_SWITCH) {
    if (usat_switch(&screen->gui, widget, usat_cut_right(&box, SWITCH_WIDTH), "", value > 0)) {
      usat_document_set(document, id, value > 0 ? 0.0f : 1.0f);
    }
  } else {
    const UsatRange range = range_of(id);
    const bool has_track = box.width >= MIN_SLIDER_WIDTH;
    const UsatNumberResult result =
        usat_show_number(screen, widget, has_track ? box : usat_cut_right(&box, 72),
                         has_track ? USAT_NUMBER_SLIDER : USAT_NUMBER_FIELD, &range, &value);
    if (result.is_held) {
      usat_document_touch(document, id);
    }
    usat_document_set(document, id, (float)value);
  }
}

/** The width of a menu that shows any of a parameter's choices in full, or 0 if it has none. */
static double menu_width(const UsatScene* scene, UsatParameterId id) {
  const UsatParameter* const parameter = usat_parameter(id);
  double width = 0;
  for (uint32_t i = 0; parameter->choices && i <= (uint32_t)parameter->maximum; ++i) {
    width = fmax(width, usat_menu_button_width(scene, usat_parameter_choice(id, i).label));
  }
  return width;
}

void usat_show_parameter_row(UsatScreen* screen, UsatRect row, double label_width,
                             UsatParameterId id) {
  const UsatParameter* const parameter = usat_parameter(id);
  usat_tip(&screen->gui, row, parameter->help);
  label_width = parameter->type == USAT_TYPE_SWITCH
                    ? row.width - SWITCH_WIDTH
                    : fmin(label_width, row.width - menu_width(&screen->gui.scene, id));
  usat_draw_text(&screen->gui.scene, usat_cut_left(&row, label_width), USAT_STYLE(BODY, TEXT, LEFT),
                 parameter->label);
  usat_show_parameter(screen, row, id);
}

void usat_show_toggle(UsatScreen* screen, UsatRect box, UsatParameterId id, UsatButton button) {
  UsatDocument* const document = &screen->model.document;
  const bool is_on = usat_settings_is_on(&document->asked, id);
  button.help = usat_parameter(id)->help;
  button.light = is_on ? button.light : 0;
  if (usat_button(&screen->gui, usat_id("toggle", id), box, button)) {
    usat_document_set(document, id, is_on ? 0.0f : 1.0f);
  }
}

void usat_draw_caption(UsatScene* scene, UsatRect* bar, const char* text) {
  usat_draw_text(scene,
                 usat_cut_left(bar, usat_text_width(scene, USAT_FONT_SMALL, text) + USAT_GAP),
                 USAT_STYLE(SMALL, MUTED, LEFT), text);
}

static void show_probe_angle(UsatScreen* screen, UsatRect* bar, UsatParameterId id) {
  UsatAngles angles = usat_model_probe(&screen->model);
  UsatRange range = range_of(id);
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
  const UsatRect mirror = usat_cut_right(bar, 80);
  usat_tip(gui, mirror, "Move the speaker on the other side too, as a mirror image.");
  screen->mirrors ^= usat_switch(gui, usat_id("mirror", 0), mirror, "Mirror", screen->mirrors);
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
  const uint32_t partner = screen->mirrors ? screen->partner : USAT_NO_ROW;
  const UsatStatus status = usat_set_speaker(&screen->model.document, screen->side,
                                             screen->selected, speaker, partner, &error);
  usat_model_report(&screen->model, status, &error);
}

void usat_remove_row(UsatScreen* screen, uint32_t row) {
  UsatError error;
  const UsatStatus status = usat_remove_speaker(&screen->model.document, screen->side, row, &error);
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
