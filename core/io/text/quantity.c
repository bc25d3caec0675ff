// SPDX-License-Identifier: ISC

#include "core/io/text/quantity.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/io/text/words.h"

#include <string.h>

#define DIGITS "0123456789"
#define INCH_M 0.0254
#define FOOT_M 0.3048

UsatMeasure usat_measure_named(const char* word) {
  static const struct {
    const char* names;
    UsatMeasure unit;
  } units[] = {
      {"m meter meters metre metres metros metri", {USAT_LENGTH, 1}},
      {"dm", {USAT_LENGTH, 0.1}},
      {"cm centimeter centimeters centimetre centimetres zentimeter", {USAT_LENGTH, 0.01}},
      {"mm millimeter millimeters millimetre millimetres", {USAT_LENGTH, 0.001}},
      {"in inch inches zoll", {USAT_LENGTH, INCH_M}},
      {"ft foot feet", {USAT_LENGTH, FOOT_M}},
      {"yd yard yards", {USAT_LENGTH, 3 * FOOT_M}},
      {"deg degs degree degrees degre degres grad grados gradi", {USAT_ANGLE, 1}},
      {"rad rads radian radians", {USAT_ANGLE, 180 / USAT_PI}},
      {"db dbfs decibel decibels dezibel", {USAT_LEVEL, 1}},
      {"ms msec millisecond milliseconds", {USAT_TIME, 1}},
      {"usec microsecond microseconds", {USAT_TIME, 0.001}},
      {"sample samples smp frames", {USAT_SAMPLES, 1}},
  };
  for (size_t i = 0; i < USAT_COUNT(units); ++i) {
    if (usat_word_in(word, units[i].names)) {
      return units[i].unit;
    }
  }
  return (UsatMeasure){0};
}

UsatMeasure usat_measure_stated(const char* line, UsatDimension dimension) {
  UsatWords words;
  usat_words_split(&words, line);
  const bool is_bracketed =
      dimension == USAT_LEVEL && (strstr(line, "(dB)") || strstr(line, "[dB]"));
  UsatMeasure stated = {0};
  for (size_t i = 0; i < words.n; ++i) {
    const char* const before = i ? words.at[i - 1] : "";
    // Other names of units are words too, as in "The Yard".
    const bool stands_alone =
        usat_word_in(words.at[i],
                     "cm mm ft feet inches degrees radians db dbfs decibels samples") &&
        (!usat_is_digit(before[*before == '-']) || is_bracketed);
    const UsatMeasure unit = usat_measure_named(
        stands_alone || usat_word_in(before, "in unit units") ? words.at[i] : "");
    stated = unit.dimension == dimension ? unit : stated;
  }
  return stated;
}

const char* usat_measure_name(UsatMeasure unit) {
  static const char* const names[] = {"m", "cm", "mm", "in", "ft"};
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    if (usat_measure_named(names[i]).size == unit.size) {
      return names[i];
    }
  }
  return "";
}

/** Read a number from the start of `text`, and return what follows it or NULL. */
static const char* take_number(const char* text, UsatQuantity* quantity) {
  char number[64] = "+";
  text += strspn(text, " \t");
  if (*text == '-' || *text == '+') {
    number[0] = *text++;
    text += *text == ' ';
  }
  const size_t n_whole = strspn(text, DIGITS);
  size_t length = n_whole;
  if (text[length] == '.' || (text[length] == ',' && usat_is_digit(text[length + 1]))) {
    length += 1 + strspn(text + length + 1, DIGITS);
  }
  quantity->may_be_grouped = n_whole && n_whole < 3 && *text != '0' && length == n_whole + 4;
  if (text[length] == 'e' || text[length] == 'E') {
    length += 1 + strspn(text + length + 1, "+-" DIGITS);
  }
  if (!length || length + 2 > sizeof number) {
    return NULL;
  }
  memcpy(number + 1, text, length);
  return usat_parse_number(number, &quantity->number) ? text + length + strspn(text + length, " \t")
                                                      : NULL;
}

/** Read any unit from the start of `text`, and return what follows it. */
static const char* take_unit(const char* text, UsatMeasure* unit) {
  size_t length = 0;
  if (*text == '"' || *text == '\'') {
    length = usat_starts_with(text, "''") ? 2 : 1;
    *unit = (UsatMeasure){USAT_LENGTH, *text == '"' || length == 2 ? INCH_M : FOOT_M};
  } else {
    UsatWords words;
    usat_words_split(&words, text);
    *unit = words.n ? usat_measure_named(words.at[0]) : (UsatMeasure){0};

    if (!unit->dimension || !usat_is_letter(*text)) {
      *unit = (UsatMeasure){0};
      return text;
    }
    length = strlen(words.at[0]);
    length += text[length] == '.';
  }
  return text + length + strspn(text + length, " \t");
}

/** Add the inches that may follow a number of feet. */
static bool take_inches(const char* text, UsatQuantity* feet) {
  UsatQuantity inches = {0};
  text = usat_is_digit(*text) ? take_number(text, &inches) : NULL;
  if (!text || *take_unit(text, &inches.unit) ||
      (inches.unit.dimension && inches.unit.size != INCH_M) || inches.number >= 12) {
    return false;
  }
  feet->number += copysign(inches.number / 12, feet->number);
  return true;
}

bool usat_quantity_parse(const char* text, UsatQuantity* quantity) {
  char folded[96] = "";
  *quantity = (UsatQuantity){0};
  if (usat_is_letter(*text) || strchr(text, '\n') || !usat_fold(folded, sizeof folded, text)) {
    return false;
  }
  const char* rest = take_number(folded, quantity);
  if (rest && *rest) {
    rest = take_unit(rest, &quantity->unit);
  }
  if (!rest || !*rest) {
    return rest != NULL;
  }
  if (quantity->unit.size == FOOT_M) {
    return take_inches(rest, quantity);
  }
  quantity->side = (usat_same_word(rest, "left") || usat_same_word(rest, "l")) -
                   (usat_same_word(rest, "right") || usat_same_word(rest, "r"));
  return quantity->side && rest[-1] == ' ' && quantity->number >= 0; // "1L" is a label
}

bool usat_plain_number(const char* text, double* number) {
  UsatQuantity quantity;
  const bool is_number = usat_quantity_parse(text, &quantity);
  *number = quantity.number;
  return is_number && !quantity.unit.dimension && !quantity.side;
}

bool usat_flag_parse(const char* text, bool* flag) {
  double number = 0;
  if (usat_plain_number(text, &number)) {
    *flag = number == 1;
    return *flag || number == 0;
  }
  UsatWords words;
  usat_words_split(&words, text);
  *flag = usat_words_have(&words, "yes y true t on x ja j wahr oui vrai si verdadero vero");
  return !*text ||
         (words.n == 1 && (*flag || usat_words_have(&words, "no n false f off - nein falsch non "
                                                            "faux falso none")));
}
