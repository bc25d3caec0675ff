// SPDX-License-Identifier: ISC

#include "core/io/layout/options.h"

#include "core/io/layout/import.h"
#include "core/io/layout/quantity.h"
#include "core/io/layout/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/** Copy the text before the next `separator`, without outer blanks, and return what follows it. */
static const char* take_item(const char* text, const char* separator, char item[USAT_OPTION_SIZE]) {
  text += strspn(text, " \t\r\n");
  const size_t span = strcspn(text, separator);
  size_t length = span < USAT_OPTION_SIZE ? span : USAT_OPTION_SIZE - 1;
  while (length && strchr(" \t\r\n", text[length - 1])) {
    --length;
  }
  memcpy(item, text, length);
  item[length] = '\0';
  return text + span + (text[span] != '\0');
}

static bool parse_count(const char* text, uint32_t* count) {
  double number = 0;
  if (!usat_plain_number(text, &number) || number < 1 || number > USAT_MAX_CHANNELS) {
    return false;
  }
  *count = (uint32_t)number;
  return *count == number;
}

bool usat_length_parse(const char* text, double* length_m) {
  UsatQuantity quantity;
  const bool is_number = usat_quantity_parse(text, &quantity);
  *length_m = quantity.number * (quantity.measure.dimension ? quantity.measure.size : 1);
  return is_number && !quantity.side && quantity.measure.dimension <= USAT_LENGTH &&
         fabs(*length_m) < 1e6;
}

/** The size of the unit that `text` names, or 0 if it is none of `dimension`. */
static double unit_size(const char* text, UsatDimension dimension) {
  UsatWords words;
  usat_words_split(&words, text);
  const UsatMeasure measure = usat_measure_named(words.n == 1 ? words.at[0] : "");
  return measure.dimension == dimension ? measure.size : 0;
}

static bool set_axis(UsatImportOptions* options, const char* value, int way) {
  const int sign = *value == '-' ? -1 : 1;
  value += *value == '-' || *value == '+';
  for (size_t axis = 0; axis < USAT_N_AXES; ++axis) {
    if (abs(options->axis_ways[axis]) == way) {
      options->axis_ways[axis] = 0;
    }
  }
  for (size_t axis = 0; axis < USAT_N_AXES; ++axis) {
    if (usat_same_word(value, (const char[]){"xyz"[axis], '\0'}) && !options->axis_ways[axis]) {
      options->axis_ways[axis] = sign * way;
      return true;
    }
  }
  return false;
}

static bool set_front(UsatImportOptions* options, const char* value) {
  return set_axis(options, value, USAT_WAY_FRONT);
}

static bool set_left(UsatImportOptions* options, const char* value) {
  return set_axis(options, value, USAT_WAY_LEFT);
}

static bool set_up(UsatImportOptions* options, const char* value) {
  return set_axis(options, value, USAT_WAY_UP);
}

static bool set_columns(UsatImportOptions* options, const char* value) {
  usat_copy_line(options->columns, sizeof options->columns, value);
  return true;
}

static bool set_encoding(UsatImportOptions* options, const char* value) {
  usat_copy_line(options->encoding, sizeof options->encoding, value);
  return !strchr(value, '/'); // iconv would take "//IGNORE" as leave to drop characters
}

static bool set_azimuth_column(UsatImportOptions* options, const char* value) {
  return parse_count(value, &options->azimuth_column);
}

static bool set_clockwise(UsatImportOptions* options, const char* value) {
  bool is_clockwise = false;
  const bool is_flag = usat_flag_parse(value, &is_clockwise);
  options->azimuth_way = is_clockwise ? -USAT_WAY_LEFT : USAT_WAY_LEFT;
  return is_flag;
}

static bool set_separator(UsatImportOptions* options, const char* value) {
  static const char* const names[] = {"comma", "semicolon", "tab", "bar", "space"};
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    if (usat_same_word(value, names[i])) {
      options->separator = ",;\t| "[i];
      return true;
    }
  }
  return false;
}

static bool set_unit(UsatImportOptions* options, const char* value) {
  options->unit_m = unit_size(value, USAT_LENGTH);
  return (options->unit_m > 0 || usat_length_parse(value, &options->unit_m)) && options->unit_m > 0;
}

static bool set_angle_unit(UsatImportOptions* options, const char* value) {
  options->angle_unit_deg = unit_size(value, USAT_ANGLE);
  return options->angle_unit_deg > 0;
}

static bool set_listener(UsatImportOptions* options, const char* value) {
  options->has_listener = true;
  for (size_t axis = 0; axis < USAT_N_AXES; ++axis) {
    char item[USAT_OPTION_SIZE];
    value = take_item(value, ",", item);
    if (!usat_length_parse(item, &options->listener_m[axis])) {
      return false;
    }
  }
  return !*value;
}

static bool set_listener_height(UsatImportOptions* options, const char* value) {
  options->has_listener_height = true;
  return usat_length_parse(value, &options->listener_height_m);
}

static bool set_lfe(UsatImportOptions* options, const char* value) {
  options->has_lfe = true;
  memset(options->is_lfe, 0, sizeof options->is_lfe);
  for (const char* rest = usat_same_word(value, "none") ? "" : value; *rest;) {
    char item[USAT_OPTION_SIZE];
    uint32_t channel = 0;
    rest = take_item(rest, ",", item);
    if (!parse_count(item, &channel)) {
      return false;
    }
    options->is_lfe[channel - 1] = true;
  }
  return true;
}

typedef struct {
  UsatLayoutOption description;
  bool is_for_tables;
  bool (*set)(UsatImportOptions* options, const char* value);
} Option;

// clang-format off
#define ANSWERS(...) (const UsatLayoutAnswer[]){__VA_ARGS__, {NULL, NULL}}

static const UsatLayoutAnswer axes[] = {
  {"x", "x"}, {"y", "y"}, {"z", "z"}, {"Minus x", "-x"}, {"Minus y", "-y"}, {"Minus z", "-z"}, {NULL, NULL}};

static const Option known[] = {
  {{"columns", "NAME,NAME,...",
    "What each column of a table holds, such as channel,azimuth,elevation,distance or "
    "label,x,y,z. A - skips a column.",
    "Columns", "What does each column hold?", NULL},
   true, set_columns},
  {{"azimuth_column", "NUMBER", "Which column of a table holds the azimuth, counting from 1.",
    "Column of the azimuth", "Which column holds the azimuth?", NULL},
   true, set_azimuth_column},
  {{"clockwise", "yes|no", "Whether the file's azimuths are positive to the right.",
    "Sign of azimuths", "On which side are the azimuths positive?",
    ANSWERS({"Left", "no"}, {"Right", "yes"})},
   false, set_clockwise},
  {{"front", "x|y|z|-x|-y|-z", "The axis of a table that points to the front.",
    "Front axis", "Which axis points to the front?", axes},
   true, set_front},
  {{"left", "x|y|z|-x|-y|-z", "The axis that points left, if the axes are not right-handed.",
    "Left axis", "Which axis points to the left?", axes},
   true, set_left},
  {{"up", "x|y|z|-x|-y|-z", "The axis that points up, if it is not z.",
    "Up axis", "Which axis points up?", axes},
   true, set_up},
  {{"listener", "X,Y,Z", "Where the listener's head is, in metres along a table's own axes.",
    "Listener's place", "Where is the listener's head? Give x, y, z in metres.", NULL},
   true, set_listener},
  {{"listener_height", "METRES", "The height of the ears, if a table's heights are from the floor.",
    "Height of the ears", "If heights are from the floor, how high are the ears, in metres?", NULL},
   true, set_listener_height},
  {{"unit", "m|cm|mm|in|ft|METRES", "The unit of lengths that have none beside them.",
    "Unit of length", "What unit are the lengths in?",
    ANSWERS({"Metres", "m"}, {"Centimetres", "cm"}, {"Millimetres", "mm"}, {"Inches", "in"},
            {"Feet", "ft"})},
   false, set_unit},
  {{"angle_unit", "deg|rad", "The unit of a table's angles that have none beside them.",
    "Unit of angles", "What unit are the angles in?",
    ANSWERS({"Degrees", "deg"}, {"Radians", "rad"})},
   true, set_angle_unit},
  {{"lfe", "CHANNEL,...|none", "All the LFE and subwoofer channels, counting from 1.",
    "Subwoofers", "Which channels are subwoofers? Give their numbers, or \"none\".", NULL},
   false, set_lfe},
  {{"separator", "comma|semicolon|tab|bar|space", "What stands between the cells of a table.",
    "Separator", "What stands between the cells?",
    ANSWERS({"Commas", "comma"}, {"Semicolons", "semicolon"}, {"Tabs", "tab"}, {"Bars", "bar"},
            {"Spaces", "space"})},
   true, set_separator},
  {{"encoding", "NAME", "The character set of a file that is not Unicode, such as CP1251.",
    "Character set", "Which character set is the text in?",
    ANSWERS({"Western", "CP1252"}, {"Central European", "CP1250"}, {"Cyrillic", "CP1251"},
            {"Greek", "CP1253"}, {"Japanese", "CP932"}, {"Chinese", "CP936"}, {"Korean", "CP949"})},
   false, set_encoding},
};
// clang-format on

_Static_assert(USAT_COUNT(known) <= USAT_REVIEW_MAX_QUESTIONS, "each may be in question");

const UsatLayoutOption* usat_layout_option(size_t index) {
  return index < USAT_COUNT(known) ? &known[index].description : NULL;
}

static const Option* find_option(const char* key) {
  for (const Option* option = known; option < known + USAT_COUNT(known); ++option) {
    if (usat_same_word(key, option->description.key)) {
      return option;
    }
  }
  return NULL;
}

const UsatLayoutOption* usat_layout_option_named(const char* key) {
  const Option* const option = find_option(key);
  return option ? &option->description : NULL;
}

static UsatStatus fail_unknown(const char* key, UsatError* error) {
  UsatText keys = {0};
  for (size_t i = 0; i < USAT_COUNT(known); ++i) {
    usat_text_printf(&keys, "%s%s", i ? ", " : "", known[i].description.key);
  }
  usat_error_set(error, "there is no layout option \"%.40s\"; use %s", key,
                 usat_text_string(&keys));
  usat_text_clear(&keys);
  return USAT_ERROR_INVALID;
}

static UsatStatus set_pair(UsatImport* import, const char* pair) {
  char key[USAT_OPTION_SIZE];
  char value[USAT_OPTION_SIZE];
  take_item(take_item(pair, "=", key), "", value);
  const Option* const option = find_option(key);
  if (!option) {
    return fail_unknown(key, import->error);
  }
  const UsatLayoutOption* const about = &option->description;
  if (!*value || !option->set(&import->options, value)) {
    return import->review
               ? USAT_REFUSE_ASKING(import, 0, key, "\"%.40s\" does not suit \"%s\"", value,
                                    about->label)
               : USAT_REFUSE(import, 0, "the layout option %s cannot be \"%.40s\" here; use %s=%s",
                             key, value, about->key, about->values);
  }
  if (option->is_for_tables) {
    import->options.table_key = about->key;
  }
  return USAT_OK;
}

UsatStatus usat_import_set_options(UsatImport* import, const char* text) {
  UsatStatus status = USAT_OK;
  while (!status && text && *text) {
    char pair[USAT_OPTION_SIZE];
    text = take_item(text, ";", pair);
    status = *pair ? set_pair(import, pair) : USAT_OK;
  }
  return status;
}
