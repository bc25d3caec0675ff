// SPDX-License-Identifier: ISC

#include "core/io/layout/quantity.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/io/layout/words.h"

#include <string.h>

#define DIGITS "0123456789"
#define INCH_M 0.0254
#define FOOT_M 0.3048

UsatMeasure usat_measure_named(const char* word) {
  static const struct {
    const char* names;
    UsatMeasure measure;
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
      {"db decibel decibels", {USAT_LEVEL, 1}},
  };
  for (size_t i = 0; i < USAT_COUNT(units); ++i) {
    if (usat_word_in(word, units[i].names)) {
      return units[i].measure;
    }
  }
  return (UsatMeasure){0};
}

const char* usat_measure_name(UsatMeasure measure) {
  static const char* const names[] = {"m", "cm", "mm", "in", "ft"};
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    if (usat_measure_named(names[i]).size == measure.size) {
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
static const char* take_measure(const char* text, UsatMeasure* measure) {
  size_t length = 0;
  if (*text == '"' || *text == '\'') {
    length = usat_starts_with(text, "''") ? 2 : 1;
    *measure = (UsatMeasure){USAT_LENGTH, *text == '"' || length == 2 ? INCH_M : FOOT_M};
  } else {
    UsatWords words;
    usat_words_split(&words, text);
    *measure = words.n ? usat_measure_named(words.at[0]) : (UsatMeasure){0};

    if (!measure->dimension || !usat_is_letter(*text)) {
      *measure = (UsatMeasure){0};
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
  if (!text || *take_measure(text, &inches.measure) ||
      (inches.measure.dimension && inches.measure.size != INCH_M) || inches.number >= 12) {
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
    rest = take_measure(rest, &quantity->measure);
  }
  if (!rest || !*rest) {
    return rest != NULL;
  }
  if (quantity->measure.size == FOOT_M) {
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
  return is_number && !quantity.measure.dimension && !quantity.side;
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
