// SPDX-License-Identifier: ISC

#include "core/io/text/import.h"

#include "core/io/text/quantity.h"
#include "core/io/text/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// clang-format off
#define ANSWERS(...) (const UsatImportAnswer[]){__VA_ARGS__, {NULL, NULL}}

static const UsatImportAnswer axis_names[] = {
  {"x", "x"}, {"y", "y"}, {"z", "z"}, {"Minus x", "-x"}, {"Minus y", "-y"}, {"Minus z", "-z"}, {NULL, NULL}};

static const UsatImportOption known[] = {
  {"columns", "NAME,NAME,...",
   "What each column of a table holds, such as channel,azimuth,elevation,distance or "
   "label,x,y,z. A - skips a column.",
   "Columns", "What does each column hold?", NULL, true},
  {"azimuth_column", "NUMBER", "Which column of a table holds the azimuth, counting from 1.",
   "Column of the azimuth", "Which column holds the azimuth?", NULL, true},
  {"clockwise", "yes|no", "Whether the file's azimuths are positive to the right.",
   "Sign of azimuths", "On which side are the azimuths positive?",
   ANSWERS({"Left", "no"}, {"Right", "yes"}), false},
  {"front", "x|y|z|-x|-y|-z", "The axis of a table that points to the front.",
   "Front axis", "Which axis points to the front?", axis_names, true},
  {"left", "x|y|z|-x|-y|-z", "The axis that points left, if the axes are not right-handed.",
   "Left axis", "Which axis points to the left?", axis_names, true},
  {"up", "x|y|z|-x|-y|-z", "The axis that points up, if it is not z.",
   "Up axis", "Which axis points up?", axis_names, true},
  {"listener", "X,Y,Z", "Where the listener's head is, in metres along a table's own axes.",
   "Listener's place", "Where is the listener's head? Give x, y, z in metres.", NULL, true},
  {"listener_height", "METRES", "The height of the ears, if a table's heights are from the floor.",
   "Height of the ears", "If heights are from the floor, how high are the ears, in metres?", NULL, true},
  {"unit", "m|cm|mm|in|ft|METRES", "The unit of lengths that have none beside them.",
   "Unit of length", "What unit are the lengths in?",
   ANSWERS({"Metres", "m"}, {"Centimetres", "cm"}, {"Millimetres", "mm"}, {"Inches", "in"},
           {"Feet", "ft"}), false},
  {"angle_unit", "deg|rad", "The unit of a table's angles that have none beside them.",
   "Unit of angles", "What unit are the angles in?",
   ANSWERS({"Degrees", "deg"}, {"Radians", "rad"}), true},
  {"lfe", "CHANNEL,...|none", "All the LFE and subwoofer channels, counting from 1.",
   "Subwoofers", "Which channels are subwoofers? Give their numbers, or \"none\".", NULL, false},
  {"separator", "comma|semicolon|tab|bar|space", "What stands between the cells of a table.",
   "Separator", "What stands between the cells?",
   ANSWERS({"Commas", "comma"}, {"Semicolons", "semicolon"}, {"Tabs", "tab"}, {"Bars", "bar"},
           {"Spaces", "space"}), true},
  {"encoding", "NAME", "The character set of a file that is not Unicode, such as CP1251.",
   "Character set", "Which character set is the text in?",
   ANSWERS({"Western", "CP1252"}, {"Central European", "CP1250"}, {"Cyrillic", "CP1251"},
           {"Greek", "CP1253"}, {"Japanese", "CP932"}, {"Chinese", "CP936"}, {"Korean", "CP949"}), false},
  {"gains", "linear|db", "Whether the bare numbers of a table are factors or decibels.",
   "Unit of gains", "Are the numbers factors or decibels?",
   ANSWERS({"Factors", "linear"}, {"Decibels", "db"}), false},
  {"rows", "outputs|inputs", "What the rows of a matrix stand for.",
   "Rows", "Does each row stand for an output or an input?",
   ANSWERS({"An output", "outputs"}, {"An input", "inputs"}), false},
  {"match", "speakers|channels", "With channels, the file's labels and speakers do not count.",
   "Routing", "Should rows and columns go by speaker or by channel number?",
   ANSWERS({"By speaker", "speakers"}, {"By channel number", "channels"}), false},
};
// clang-format on

_Static_assert(USAT_COUNT(known) == USAT_N_IMPORT_OPTIONS, "each id has a row");

const UsatImportOption* usat_import_option(UsatImportOptionId id) {
  return &known[id];
}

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
  *length_m = quantity.number * (quantity.unit.dimension ? quantity.unit.size : 1);
  return is_number && !quantity.side && quantity.unit.dimension <= USAT_LENGTH &&
         fabs(*length_m) < 1e6;
}

/** The size of the unit that `text` names, or 0 if it is none of `dimension`. */
static double unit_size(const char* text, UsatDimension dimension) {
  UsatWords words;
  usat_words_split(&words, text);
  const UsatMeasure unit = usat_measure_named(words.n == 1 ? words.at[0] : "");
  return unit.dimension == dimension ? unit.size : 0;
}

static bool set_axis(int axes[USAT_N_ROOM_AXES], const char* value, int direction) {
  const int sign = *value == '-' ? -1 : 1;
  value += *value == '-' || *value == '+';
  bool is_set = false;
  for (size_t i = 0; i < USAT_N_ROOM_AXES; ++i) {
    axes[i] = abs(axes[i]) == direction ? 0 : axes[i];
    if (usat_same_word(value, (const char[]){"xyz"[i], '\0'}) && !axes[i]) {
      axes[i] = sign * direction;
      is_set = true;
    }
  }
  return is_set;
}

static bool set_listener(double listener_m[USAT_N_ROOM_AXES], const char* value) {
  for (size_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    char item[USAT_OPTION_SIZE];
    value = take_item(value, ",", item);
    if (!usat_length_parse(item, &listener_m[axis])) {
      return false;
    }
  }
  return !*value;
}

static bool set_lfe(bool is_lfe[USAT_MAX_CHANNELS], const char* value) {
  memset(is_lfe, 0, USAT_MAX_CHANNELS * sizeof *is_lfe);
  for (const char* rest = usat_same_word(value, "none") ? "" : value; *rest;) {
    char item[USAT_OPTION_SIZE];
    uint32_t channel = 0;
    rest = take_item(rest, ",", item);
    if (!parse_count(item, &channel)) {
      return false;
    }
    is_lfe[channel - 1] = true;
  }
  return true;
}

/** Returns whether the option takes the value. */
static bool set_option(UsatImportOptions* options, UsatImportOptionId id, const char* value) {
  const UsatImportAnswer* const answers = known[id].answers;
  size_t choice = 0;
  while (answers && answers[choice].value && !usat_same_word(answers[choice].value, value)) {
    ++choice;
  }
  bool is_clockwise = false;
  const bool is_flag = usat_flag_parse(value, &is_clockwise);
  switch (id) {
  case USAT_OPTION_COLUMNS:
    usat_copy_line(options->columns, sizeof options->columns, value);
    return true;
  case USAT_OPTION_AZIMUTH_COLUMN:
    return parse_count(value, &options->azimuth_column);
  case USAT_OPTION_CLOCKWISE:
    options->azimuth_sense = is_clockwise ? -USAT_AXIS_LEFT : USAT_AXIS_LEFT;
    return is_flag;
  case USAT_OPTION_FRONT:
  case USAT_OPTION_LEFT:
  case USAT_OPTION_UP:
    return set_axis(options->axes, value, USAT_AXIS_FRONT + (int)(id - USAT_OPTION_FRONT));
  case USAT_OPTION_LISTENER:
    return set_listener(options->listener_m, value);
  case USAT_OPTION_LISTENER_HEIGHT:
    return usat_length_parse(value, &options->listener_height_m);
  case USAT_OPTION_UNIT:
    options->unit_m = unit_size(value, USAT_LENGTH);
    return (options->unit_m > 0 || usat_length_parse(value, &options->unit_m)) &&
           options->unit_m > 0;
  case USAT_OPTION_ANGLE_UNIT:
    options->angle_unit_deg = unit_size(value, USAT_ANGLE);
    return options->angle_unit_deg > 0;
  case USAT_OPTION_LFE:
    return set_lfe(options->is_lfe, value);
  case USAT_OPTION_ENCODING:
    usat_copy_line(options->encoding, sizeof options->encoding, value);
    return !strchr(value, '/'); // iconv would take "//IGNORE" as leave to drop characters
  case USAT_OPTION_SEPARATOR:
    options->separator = ",;\t| "[choice];
    break;
  case USAT_OPTION_GAINS:
    options->are_gains_db = choice == 1;
    break;
  case USAT_OPTION_ROWS:
    options->are_rows_inputs = choice == 1;
    break;
  default:
    options->goes_by_channel = choice == 1;
  }
  return answers && answers[choice].value;
}

static void set_pair(UsatImport* import, const char* pair) {
  char key[USAT_OPTION_SIZE];
  char value[USAT_OPTION_SIZE];
  take_item(take_item(pair, "=", key), "", value);
  UsatError keys = {""};
  UsatImportOptionId id = 0;
  for (; id < USAT_N_IMPORT_OPTIONS && !usat_same_word(key, known[id].key); ++id) {
    usat_error_set(&keys, "%s%s%s", keys.message, id ? ", " : "", known[id].key);
  }
  if (id == USAT_N_IMPORT_OPTIONS) {
    USAT_REFUSE(import, 0, "there is no option \"%.40s\"; use %s", key, keys.message);
  } else if (*value && set_option(&import->options, id, value)) {
    import->options.has[id] = true;
  } else {
    USAT_ASK(import, 0, id, NULL, "\"%.40s\" does not suit \"%s\"; leave it out", value,
             import->review ? known[id].label : known[id].key);
  }
}

void usat_import_set_options(UsatImport* import, const char* text) {
  import->options = (UsatImportOptions){.unit_m = 1};
  while (text && *text) {
    char pair[USAT_OPTION_SIZE];
    text = take_item(text, ";", pair);
    if (*pair) {
      set_pair(import, pair);
    }
  }
}
