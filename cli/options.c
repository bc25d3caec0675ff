// SPDX-License-Identifier: ISC

#include "cli/options.h"

#include "core/base/number.h"

#include <string.h>

// clang-format off
static const Option options[N_OPTIONS] = {
  [OPTION_PRESET] = {"--preset", NULL, "NAME|FILE", false,
    "Start from a factory preset (`usat presets` lists them) or a preset file."},
  [OPTION_FROM] = {"--from", NULL, "FORMAT", false,
    "The input: a name from `usat formats`, such as ambix3 or 7.1:film, or a layout file. It overrides the preset."},
  [OPTION_TO] = {"--to", NULL, "FORMAT", false,
    "The output: a name or a layout file, as for --from."},
  [OPTION_MATRIX] = {"--matrix", NULL, "FILE", false,
    "Play a matrix made elsewhere: IEM JSON, AmbDec, an ambix .config, an ffmpeg pan filter or CSV. It sets method=imported, and the formats that the file names, unless they are given."},
  [OPTION_SOFA] = {"--sofa", NULL, "FILE", false,
    "The HRTF set for --to binaural and for headphones=on, instead of the built-in one."},
  [OPTION_SET] = {"--set", NULL, "KEY=VALUE", true,
    "Set a parameter (`usat parameters` lists them). It overrides all of the above, and may be repeated."},
  [OPTION_LAYOUT_OPTION] = {"--layout-option", NULL, "KEY=VALUE", true,
    "Settle what a layout file leaves open (`usat layout --help` lists the keys). It may be repeated."},
  [OPTION_MATRIX_OPTION] = {"--matrix-option", NULL, "KEY=VALUE", true,
    "Settle what a matrix file leaves open (`usat solve --help` lists the keys). It may be repeated."},
  [OPTION_PROGRAMME] = {"--programme", NULL, "N|NAME", false,
    "The programme of an ADM file that plays, counted from 1. The default is the first."},
  [OPTION_SAVE_PRESET] = {"--save-preset", NULL, "FILE", false,
    "Also write the settings as a preset, for the command or the plugin."},
  [OPTION_EXPORT] = {"--export", NULL, "NAME", false,
    "Write one of the export formats instead."},
  [OPTION_SVG] = {"--svg", NULL, "FILE", false,
    "Also draw the speaker gains, the matrix, and maps of level, width and error."},
  [OPTION_OUTPUT] = {"--output", "-o", "FILE", false,
    "Write to a file instead of standard output."},
  [OPTION_BITS] = {"--bits", NULL, "8|16|24|32|float|double", false,
    "The output's sample format, instead of the input's."},
  [OPTION_NO_DITHER] = {"--no-dither", NULL, NULL, false,
    "Round to 8 or 16 bits without dither."},
  [OPTION_STEMS] = {"--stems", NULL, NULL, false,
    "Write a mono file for each channel: mix.wav becomes mix.L.wav, mix.R.wav and so on."},
  [OPTION_TEST_SPEAKER] = {"--test-speaker", NULL, "CHANNEL", false,
    "Add pink noise on one output channel, given by its number or its label."},
  [OPTION_TEST_DIRECTION] = {"--test-direction", NULL, "AZIMUTH,ELEVATION", false,
    "Add pink noise from one direction, through the matrix."},
  [OPTION_TEST_LEVEL] = {"--test-level", NULL, "DB", false,
    "The RMS level of that noise, from -80 to -12 dBFS. The default is -40."},
  [OPTION_SECONDS] = {"--seconds", NULL, "SECONDS", false,
    "The length of a test signal that has no input file. The default is 5."},
};
// clang-format on

const Option* option(OptionId id) {
  return &options[id];
}

OptionNames option_names(OptionId id) {
  const char* const short_name = options[id].short_name;
  OptionNames names;
  usat_snprintf(names.text, sizeof names.text, "%s%s%s", short_name ? short_name : "",
                short_name ? ", " : "", options[id].name);
  return names;
}

static bool is_named(const Option* candidate, const char* word, size_t length) {
  return (!strncmp(word, candidate->name, length) && !candidate->name[length]) ||
         (candidate->short_name && !strcmp(word, candidate->short_name));
}

/** Reads the option at `*next`, and moves `*next` to the last word that it takes. */
static UsatStatus read_option(char* const** next, uint32_t allowed, Arguments* arguments,
                              UsatError* error) {
  const char* const word = **next;
  const size_t length = strcspn(word, "=");
  OptionId id = 0;
  while (id < N_OPTIONS && !(allowed >> id & 1U && is_named(&options[id], word, length))) {
    ++id;
  }
  if (id == N_OPTIONS) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "there is no option %.*s", (int)length, word);
  }
  const char* value = "";
  if (options[id].value) {
    value = word[length] ? word + length + 1 : *++*next;
    if (!value || !*value || (!word[length] && !strncmp(value, "--", 2))) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "%.*s needs its %s", (int)length, word,
                       options[id].value);
    }
  } else if (word[length]) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s takes no value", options[id].name);
  }
  if (!options[id].may_repeat && arguments_value(arguments, id)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s is given twice", options[id].name);
  }
  if (arguments->n_options == MAX_OPTIONS_GIVEN) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "there are more than %d options", MAX_OPTIONS_GIVEN);
  }
  arguments->options[arguments->n_options].id = id;
  arguments->options[arguments->n_options++].value = value;
  return USAT_OK;
}

UsatStatus arguments_read(char* const* words, uint32_t allowed, size_t max_operands,
                          Arguments* arguments, UsatError* error) {
  *arguments = (Arguments){0};
  bool takes_options = true;
  for (char* const* next = words; *next && !arguments->wants_help; ++next) {
    const char* const word = *next;
    if (!takes_options || word[0] != '-' || !word[1]) {
      if (arguments->n_operands == max_operands) {
        return USAT_FAIL(error, USAT_ERROR_INVALID, "\"%s\" is one word too many", word);
      }
      arguments->operands[arguments->n_operands++] = word;
    } else if (!strcmp(word, "--")) {
      takes_options = false;
    } else if (!strcmp(word, "--help") || !strcmp(word, "-h")) {
      arguments->wants_help = true;
    } else if (read_option(&next, allowed, arguments, error)) {
      return USAT_ERROR_INVALID;
    }
  }
  return USAT_OK;
}

const char* arguments_value(const Arguments* arguments, OptionId id) {
  for (size_t i = 0; i < arguments->n_options; ++i) {
    if (arguments->options[i].id == id) {
      return arguments->options[i].value;
    }
  }
  return NULL;
}

UsatStatus arguments_number(const Arguments* arguments, OptionId id, double low, double high,
                            double* value, UsatError* error) {
  const char* const text = arguments_value(arguments, id);
  if (text && !(usat_parse_number(text, value) && *value >= low && *value <= high)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s cannot be \"%s\"; use a number from %g to %g",
                     options[id].name, text, low, high);
  }
  return USAT_OK;
}
