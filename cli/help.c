// SPDX-License-Identifier: ISC

#include "cli/help.h"

#include "cli/typeset.h"
#include "core/base/number.h"

#include <string.h>

enum { N_COLUMNS = 80 };

void help_paragraph(UsatText* text, int indent, const char* words) {
  const size_t room = (size_t)(N_COLUMNS - indent);
  while (*words) {
    size_t length = strcspn(words, " ");
    while (words[length] && length + 1 + strcspn(words + length + 1, " ") <= room) {
      length += 1 + strcspn(words + length + 1, " ");
    }
    usat_text_printf(text, "%*s%.*s\n", indent, "", (int)length, words);
    words += length + (words[length] != '\0');
  }
}

void help_overview(UsatText* text) {
  usat_text_printf(text,
                   "usat: " USAT_SUMMARY "\n\nUsage: usat COMMAND [OPTION]...\n\nCommands:\n");
  for (size_t i = 0; command_at(i); ++i) {
    usat_text_printf(text, "  %-12s%s\n", command_at(i)->name, command_at(i)->summary);
  }
  usat_text_printf(text, "\nExamples:\n");
  for (size_t i = 0; command_at(i); ++i) {
    usat_text_printf(text, "  %s\n", command_at(i)->examples[0]);
  }
  usat_text_printf(text, "\n");
  help_paragraph(text, 0,
                 USAT_CONVENTIONS " `usat COMMAND --help` tells more, and `usat --version` prints "
                                  "the version.");
}

static void append_keywords(UsatText* text, const char* title, KeywordFunction* keywords) {
  usat_text_printf(text, "\n%s:\n", title);
  for (size_t i = 0; keywords(i).name; ++i) {
    const Keyword keyword = keywords(i);
    if (keyword.values) {
      usat_text_printf(text, "  %s=%s\n", keyword.name, keyword.values);
      help_paragraph(text, 6, keyword.help);
    } else {
      usat_text_printf(text, "  %-14s%s\n", keyword.name, keyword.help);
    }
  }
}

void help_command(UsatText* text, const Command* command) {
  usat_text_printf(text, "Usage: usat %s%s%s\n\n", command->name,
                   command->options ? " [OPTION]..." : "", command->operands);
  help_paragraph(text, 0, command->description);
  usat_text_printf(text, "%s", command->options ? "\nOptions:\n" : "");
  for (OptionId id = 0; id < N_OPTIONS; ++id) {
    const Option* const shown = option(id);
    if (command->options >> id & 1U) {
      usat_text_printf(text, "  %s%s%s\n", option_names(id).text, shown->value ? " " : "",
                       shown->value ? shown->value : "");
      help_paragraph(text, 6, shown->help);
    }
  }
  if (command->exports) {
    append_keywords(text, "Export formats", command->exports);
  }
  if (command->file_options) {
    append_keywords(text, file_options_title(command->file_options), command->file_options);
  }
  usat_text_printf(text, "\nExamples:\n");
  for (const char* const* example = command->examples; *example; ++example) {
    usat_text_printf(text, "  %s\n", *example);
  }
}

static void list_choices(UsatParameterId id, char* list, size_t size) {
  const UsatParameter* const parameter = usat_parameter(id);
  usat_copy_line(list, size, parameter->choices ? "" : "see `usat formats`");
  for (uint32_t i = 0; parameter->choices && i <= (uint32_t)parameter->maximum; ++i) {
    const size_t length = strlen(list);
    usat_snprintf(list + length, size - length, "%s%s (%u)", i ? ", " : "",
                  usat_parameter_choice(id, i).name, i);
  }
}

ParameterWords help_parameter_words(UsatParameterId id) {
  const UsatParameter* const parameter = usat_parameter(id);
  ParameterWords words = {"on, off", "off", ""};
  if (parameter->type == USAT_TYPE_CHOICE) {
    list_choices(id, words.range, sizeof words.range);
    usat_copy_line(words.initial, sizeof words.initial,
                   usat_parameter_choice(id, (uint32_t)parameter->default_value).name);
  } else if (parameter->type != USAT_TYPE_SWITCH) {
    usat_snprintf(words.range, sizeof words.range, "%g to %g%s%s", (double)parameter->minimum,
                  (double)parameter->maximum, unit_space(parameter->unit),
                  usat_unit_symbol(parameter->unit));
    usat_snprintf(words.initial, sizeof words.initial, "%g", (double)parameter->default_value);
  } else if (parameter->default_value > 0.0f) {
    usat_copy_line(words.initial, sizeof words.initial, "on");
  }
  usat_snprintf(words.summary, sizeof words.summary, "%s; default %s", words.range, words.initial);
  return words;
}
