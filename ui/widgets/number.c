// SPDX-License-Identifier: ISC

#include "ui/widgets/number.h"

#include "ui/widgets/editor.h"

#include "core/base/number.h"
#include "core/io/layout/reader.h"

#include <string.h>

#define FIELD_WIDTH 72.0
#define PIXELS_PER_STEP 3.0

/** A tapered control is linear below about this value, and logarithmic above it. */
#define TAPER_KNEE 0.1
#define TAPER_STEPS 80.0

UsatNumberText usat_tapered_text(double value) {
  UsatNumberText number;
  usat_snprintf(number.text, sizeof number.text, value < 999 ? "%.3g" : "%.0f", value);
  return number;
}

static bool is_tapered(const UsatNumberRange* range) {
  return range->scale == USAT_SCALE_TAPERED;
}

static bool wraps(const UsatNumberRange* range) {
  return range->scale >= USAT_SCALE_CIRCLE;
}

static bool is_off(const UsatNumberRange* range, double value) {
  return range->scale == USAT_SCALE_FADER && value <= range->minimum;
}

/** From 0 at the minimum to 1 at the maximum. */
static double position_of(const UsatNumberRange* range, double value) {
  return is_tapered(range) ? log1p(value / TAPER_KNEE) / log1p(range->maximum / TAPER_KNEE)
                           : (value - range->minimum) / (range->maximum - range->minimum);
}

static double held_in_range(const UsatNumberRange* range, double value) {
  return wraps(range) && fabs(value) > range->maximum
             ? remainder(value, range->maximum - range->minimum)
             : usat_clamp(value, range->minimum, range->maximum);
}

static double step_of(const UsatNumberRange* range, bool is_fine) {
  return is_fine ? pow(10, -range->n_decimals) : range->step;
}

/** The tidy value nearest to a position. */
static double value_at(const UsatNumberRange* range, double position, bool is_fine) {
  double value = range->minimum + position * (range->maximum - range->minimum);
  double step = step_of(range, is_fine);
  if (is_tapered(range)) {
    value = TAPER_KNEE * expm1(fmax(position, 0) * log1p(range->maximum / TAPER_KNEE));
    step = pow(10, floor(log10(fmax(value, TAPER_KNEE))) - (is_fine ? 2 : 1));
  }
  return held_in_range(range, round(value / step) * step);
}

/** How far along the range one step goes. */
static double step_position(const UsatNumberRange* range, bool is_fine) {
  return is_tapered(range) ? (is_fine ? 0.1 : 1) / TAPER_STEPS
                           : step_of(range, is_fine) / (range->maximum - range->minimum);
}

/** Reads a number, which may have a true minus sign before it and its unit after it. A length
 * may have any unit. */
static bool parse(const UsatNumberRange* range, const char* typed, double* value,
                  UsatError* error) {
  const bool has_minus = !strncmp(typed, USAT_MINUS, strlen(USAT_MINUS));
  char text[USAT_EDITOR_SIZE];
  usat_snprintf(text, sizeof text, "%s%s", has_minus ? "-" : "",
                typed + (has_minus ? strlen(USAT_MINUS) : 0));
  const size_t length = strlen(text);
  const size_t unit_length = strlen(range->unit);
  const bool is_length = !strcmp(range->unit, "m");
  if (!is_length && length > unit_length &&
      usat_same_word(text + length - unit_length, range->unit)) {
    text[length - unit_length] = '\0';
  }
  if (range->scale == USAT_SCALE_FADER && usat_same_word(text, "off")) {
    *value = range->minimum;
    return true;
  }
  const bool is_count = !range->n_decimals && !range->unit[0];
  double number = 0;
  if (!(is_length ? usat_length_parse : usat_parse_number)(text, &number) ||
      (!wraps(range) && (number < range->minimum || number > range->maximum)) ||
      (is_count && number != round(number))) {
    usat_error_set(error, "%s cannot be \"%.40s\"; type a %snumber from %g to %g", range->name,
                   typed, is_count ? "whole " : "", range->minimum, range->maximum);
    return false;
  }
  *value = held_in_range(range, number);
  return true;
}

static void draw_track(UsatScene* scene, UsatRect track, const UsatNumberRange* range, double value,
                       bool is_over) {
  const double origin = range->scale == USAT_SCALE_FADER
                            ? 0
                            : position_of(range, usat_clamp(0, range->minimum, range->maximum));
  const double position = position_of(range, range->scale == USAT_SCALE_AZIMUTH ? -value : value);
  const UsatRect groove = usat_band(track, 4);
  usat_draw_box(scene, groove, 2, USAT_INK_HOVER);
  usat_draw_box(scene,
                (UsatRect){groove.x + fmin(origin, position) * groove.width, groove.y,
                           fabs(position - origin) * groove.width, groove.height},
                2, USAT_INK_ACCENT);
  usat_draw_circle(scene, (UsatPoint){groove.x + position * groove.width, usat_centre(groove).y},
                   is_over ? 7 : 6, 0, is_over ? USAT_INK_WHITE : USAT_INK_TEXT);
}

/** A drag is relative, so that taking hold of a gain never makes it jump. */
static double dragged(UsatGui* gui, const UsatNumberRange* range, double value,
                      double track_width) {
  const double rightward = gui->pointer.x - gui->grip.x;
  const double pixels =
      (range->scale == USAT_SCALE_AZIMUTH ? -rightward : rightward) + gui->grip.y - gui->pointer.y;
  if (pixels == 0) {
    return value;
  }
  gui->grip = gui->pointer;
  gui->grip_value += track_width > 0 && !gui->has_shift
                         ? pixels / track_width
                         : pixels * step_position(range, gui->has_shift) / PIXELS_PER_STEP;
  gui->grip_value = wraps(range) ? gui->grip_value : usat_clamp(gui->grip_value, 0, 1);
  return value_at(range, gui->grip_value, gui->has_shift);
}

static UsatNumberText text_of(const UsatNumberRange* range, double value) {
  if (is_off(range, value)) {
    return (UsatNumberText){"Off"};
  }
  return is_tapered(range) ? usat_tapered_text(value)
                           : usat_number_text(value, range->n_decimals, range->unit);
}

static void open_editor(UsatGui* gui, UsatId id, const UsatNumberRange* range, double value) {
  UsatNumberText number;
  usat_snprintf(number.text, sizeof number.text, "%.6g", value);
  usat_editor_open(gui, id, is_off(range, value) ? "off" : number.text, sizeof number.text);
}

UsatNumberResult usat_number(UsatGui* gui, UsatId id, UsatRect box, UsatNumberForm form,
                             const UsatNumberRange* range, double* value, UsatError* error) {
  const double before = *value;
  UsatRect track = box;
  const UsatRect field =
      usat_cut_right(&track, form == USAT_NUMBER_SLIDER ? FIELD_WIDTH : box.width);
  track = (UsatRect){track.x + 7, track.y, track.width - 21, track.height};

  const UsatContact contact =
      gui->editor.owner == id ? (UsatContact){0} : usat_gui_contact(gui, id, box);
  const double steps = form == USAT_NUMBER_CELL ? 0 : usat_gui_take_wheel(gui, box);
  if (contact.is_pressed) {
    const bool would_raise = !strcmp(range->unit, "dB") && range->default_value > *value;
    if (gui->is_double_press && gui->pointer.x < field.x && !would_raise) {
      *value = range->default_value;
    }
    gui->grip = gui->pointer;
    gui->grip_value = position_of(range, *value);
  } else if (contact.is_dragged) {
    *value = dragged(gui, range, *value, gui->press_position.x < field.x ? track.width : 0);
  } else if ((contact.is_clicked && gui->press_position.x >= field.x) || usat_editor_is_due(gui)) {
    open_editor(gui, id, range, *value);
  } else if (steps != 0) {
    *value =
        value_at(range, position_of(range, *value) + steps * step_position(range, gui->has_shift),
                 gui->has_shift);
  }

  UsatNumberResult result = {.is_held = contact.is_held};
  if (form == USAT_NUMBER_SLIDER) {
    draw_track(&gui->scene, track, range, *value, contact.is_over || contact.is_held);
  }
  if (gui->editor.owner != id) {
    usat_draw_field(&gui->scene, field, form == USAT_NUMBER_CELL,
                    contact.is_over || contact.is_held);
    usat_draw_text(&gui->scene, usat_inset(field, 6, 0), USAT_STYLE(BODY, TEXT, RIGHT),
                   text_of(range, *value).text);
  } else if (usat_editor_run(gui, field) && gui->editor.is_altered) {
    result.is_refused = !parse(range, gui->editor.text, value, error);
  }
  result.has_changed = *value != before;
  return result;
}
