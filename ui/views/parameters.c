// SPDX-License-Identifier: ISC

#include "ui/views/parameters.h"

#include "ui/model/relevance.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

enum { MIN_SLIDER_WIDTH = 130, SWITCH_WIDTH = 30 };

/** The LFE's gain is a ratio in its port, and a level here. At this level it is off. */
#define LFE_OFF_DB (-40.0)
#define LFE_HELP                                                                           \
  "The level at which the LFE joins the main channels when the output has no LFE. +10 dB " \
  "restores its usual boost."

static UsatNumberScale scale_of(UsatParameterId id) {
  if (id == USAT_AZIMUTH || id == USAT_YAW) {
    return USAT_SCALE_AZIMUTH;
  }
  if (id == USAT_PITCH || id == USAT_ROLL) {
    return USAT_SCALE_CIRCLE;
  }
  return usat_parameter(id)->type == USAT_TYPE_COEFFICIENT ? USAT_SCALE_TAPERED : USAT_SCALE_LINEAR;
}

UsatNumberRange usat_parameter_range(UsatParameterId id) {
  static const struct {
    double step;
    int n_decimals;
  } grains[] = {[USAT_UNIT_NONE] = {0.05, 2},
                [USAT_UNIT_DB] = {0.5, 1},
                [USAT_UNIT_HZ] = {5, 0},
                [USAT_UNIT_DEGREES] = {1, 1}};
  const UsatParameter* const parameter = usat_parameter(id);
  if (id == USAT_LFE_TO_MAINS) {
    return (UsatNumberRange){
        parameter->label, "dB", LFE_OFF_DB, floor(usat_db_of_gain(parameter->maximum)),
        LFE_OFF_DB,       0.5,  1,          USAT_SCALE_FADER};
  }
  return (UsatNumberRange){
      .name = parameter->label,
      .unit = usat_unit_symbol(parameter->unit),
      .minimum = parameter->minimum,
      .maximum = parameter->maximum,
      .default_value = parameter->default_value,
      .step = grains[parameter->unit].step,
      .n_decimals = grains[parameter->unit].n_decimals,
      .scale = scale_of(id),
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

static void show_number(UsatScreen* screen, UsatId widget, UsatRect box, UsatParameterId id) {
  UsatDocument* const document = &screen->model.document;
  const UsatNumberRange range = usat_parameter_range(id);
  const bool is_ratio = range.scale == USAT_SCALE_FADER;
  double value = document->asked.values[id];
  if (is_ratio) {
    value = value > 0 ? fmax(usat_db_of_gain(value), LFE_OFF_DB + 0.1) : LFE_OFF_DB;
  }
  const bool has_track = box.width >= MIN_SLIDER_WIDTH;
  const UsatNumberResult result =
      usat_show_number(screen, widget, has_track ? box : usat_cut_right(&box, 72),
                       has_track ? USAT_NUMBER_SLIDER : USAT_NUMBER_FIELD, &range, &value);
  if (result.is_held) {
    usat_document_touch(document, id);
  }
  if (result.has_changed) {
    usat_document_set(document, id,
                      (float)(is_ratio ? (value > LFE_OFF_DB) * usat_gain_of_db(value) : value));
  }
}

void usat_show_parameter(UsatScreen* screen, UsatRect box, UsatParameterId id) {
  // The place tells apart two widgets of one parameter.
  const UsatId widget = usat_id(usat_parameter(id)->symbol, (uint32_t)box.x);
  const bool is_on = usat_settings_is_on(&screen->model.document.asked, id);
  if (usat_parameter(id)->type == USAT_TYPE_CHOICE) {
    show_choice(screen, widget, box, id);
  } else if (usat_parameter(id)->type != USAT_TYPE_SWITCH) {
    show_number(screen, widget, box, id);
  } else if (usat_switch(&screen->gui, widget, usat_cut_right(&box, SWITCH_WIDTH), "", is_on)) {
    usat_document_set(&screen->model.document, id, is_on ? 0.0f : 1.0f);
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
  const UsatRect whole = row;
  const char* const reason = usat_no_effect_reason(&screen->model, id);
  char tip[USAT_TIP_SIZE];
  usat_snprintf(tip, sizeof tip, "%s%s%s", id == USAT_LFE_TO_MAINS ? LFE_HELP : parameter->help,
                reason ? "\nIt has no effect now. " : "", reason ? reason : "");
  usat_tip(&screen->gui, row, tip);
  label_width = parameter->type == USAT_TYPE_SWITCH
                    ? row.width - SWITCH_WIDTH
                    : fmin(label_width, row.width - menu_width(&screen->gui.scene, id));
  usat_draw_text(&screen->gui.scene, usat_cut_left(&row, label_width), USAT_STYLE(BODY, TEXT, LEFT),
                 parameter->label);
  usat_show_parameter(screen, row, id);
  // It can still be set, ready for when it does act.
  if (reason) {
    usat_draw_box(&screen->gui.scene, usat_inset(whole, -1, 0), 0, USAT_INK_VEIL);
  }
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

bool usat_is_listed(UsatParameterId id, UsatGroup group) {
  // Of the output's parameters, the sidebar and the host have all the others.
  const bool is_elsewhere =
      id == USAT_METHOD || (group == USAT_GROUP_OUTPUT && id != USAT_WAIT_AT_START);
  return usat_parameter(id)->group == group && !is_elsewhere;
}

uint32_t usat_group_n_rows(UsatGroup group) {
  uint32_t n_rows = 1;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    n_rows += usat_is_listed(id, group);
  }
  return n_rows;
}

double usat_group_label_width(const UsatScene* scene, UsatGroup group) {
  double width = 0;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_is_listed(id, group) && usat_parameter(id)->type != USAT_TYPE_SWITCH) {
      width = fmax(width, usat_text_width(scene, USAT_FONT_BODY, usat_parameter(id)->label));
    }
  }
  return width + USAT_GAP;
}

void usat_draw_heading(UsatScene* scene, UsatRect row, const char* title) {
  usat_cut_bottom(&row, 2);
  usat_draw_box(scene, usat_cut_bottom(&row, 1), 0, USAT_INK_RULE);
  usat_draw_text(scene, row, USAT_STYLE(STRONG, TEXT, LEFT), title);
}

void usat_show_group(UsatScreen* screen, UsatRect* column, UsatGroup group, double row_height,
                     double labels, double margin) {
  usat_draw_heading(&screen->gui.scene, usat_cut_top(column, row_height), usat_group_label(group));
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_is_listed(id, group)) {
      UsatRect row = usat_band(usat_cut_top(column, row_height), fmin(row_height - 3, 26));
      usat_cut_right(&row, margin);
      usat_show_parameter_row(screen, row, labels, id);
    }
  }
}
