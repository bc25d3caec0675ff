// SPDX-License-Identifier: ISC

#include "cli/help.h"
#include "cli/manual/pages.h"
#include "core/format/standard.h"
#include "core/io/settings/factory.h"

#include <string.h>

/** Appends words as roff that prints them as they are, in a bold or a roman font. */
static void append_words(UsatText* text, char font, const char* words) {
  static const char degree_sign[] = "\xC2\xB0";
  usat_text_printf(text, "\\f%c", font);
  bool is_code = false;
  for (const char* next = words; *next; ++next) {
    if (*next == '`') {
      is_code = !is_code;
      usat_text_printf(text, "\\f%c", is_code ? 'B' : font);
    } else if (*next == '-' || *next == '\\') {
      usat_text_printf(text, "\\%c", *next == '-' ? '-' : 'e');
    } else if (!strncmp(next, degree_sign, strlen(degree_sign))) {
      usat_text_printf(text, "\\(de");
      ++next;
    } else {
      usat_text_append(text, next, 1);
    }
  }
  usat_text_printf(text, "\\fR");
}

static void append_line(UsatText* text, const char* words) {
  append_words(text, 'R', words);
  usat_text_printf(text, "\n");
}

/** A term in bold, what follows it on its line, and its explanation. */
static void append_item(UsatText* text, const char* term, const char* joint, const char* tail,
                        const char* explanation) {
  usat_text_printf(text, ".TP\n");
  append_words(text, 'B', term);
  usat_text_printf(text, "%s", joint);
  append_line(text, tail);
  append_line(text, explanation);
}

static void append_keywords(UsatText* text, const char* title, KeywordFunction* keywords) {
  usat_text_printf(text, ".PP\n%s:\n.RS\n", title);
  for (size_t i = 0; keywords(i).name; ++i) {
    const Keyword keyword = keywords(i);
    append_item(text, keyword.name, keyword.values ? "=" : "", keyword.values ? keyword.values : "",
                keyword.help);
  }
  usat_text_printf(text, ".RE\n");
}

static void append_command(UsatText* text, const Command* command) {
  usat_text_printf(text, ".SS usat %s%s\n", command->name, command->operands);
  append_line(text, command->description);
  usat_text_printf(text, "%s", command->options ? ".PP\nOptions:\n" : "");
  for (OptionId id = 0; id < N_OPTIONS; ++id) {
    if (command->options >> id & 1U) {
      append_words(text, 'B', option(id)->name);
      usat_text_printf(text, "%s\n", command->options >> id > 1 ? "," : ".");
    }
  }
  if (command->exports) {
    append_keywords(text, "Export formats", command->exports);
  }
  if (command->file_options) {
    append_keywords(text, file_options_title(command->file_options), command->file_options);
  }
  usat_text_printf(text, ".PP\n.EX\n");
  for (const char* const* example = command->examples; *example; ++example) {
    append_line(text, *example);
  }
  usat_text_printf(text, ".EE\n");
}

static void append_options(UsatText* text) {
  usat_text_printf(text, ".SH OPTIONS\n");
  for (OptionId id = 0; id < N_OPTIONS; ++id) {
    const Option* const shown = option(id);
    append_item(text, option_names(id).text, shown->value ? " " : "",
                shown->value ? shown->value : "", shown->help);
  }
  append_item(text, "-h, --help", "", "", "Print the help, of a command if one is named.");
  append_item(text, "--version", "", "", "Print the version.");
}

static void append_lists(UsatText* text) {
  usat_text_printf(text, ".SH FORMATS\n");
  for (uint32_t number = USAT_FORMAT_CUSTOM + 1; number < USAT_N_FORMATS; ++number) {
    append_words(text, 'B', usat_standard_name(number));
    usat_text_printf(text, "%s\n", number + 1 < USAT_N_FORMATS ? "," : ".");
  }
  usat_text_printf(text, ".PP\n");
  append_line(text, USAT_FORMAT_NAMING);

  usat_text_printf(text, ".SH PARAMETERS\n");
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    append_item(text, usat_parameter(id)->symbol, ": ", help_parameter_words(id).summary,
                usat_parameter(id)->help);
  }
  usat_text_printf(text, ".SH PRESETS\n");
  for (size_t i = 0; usat_factory_preset(i); ++i) {
    append_item(text, usat_factory_preset(i)->name, "", "", usat_factory_preset(i)->description);
  }
}

void write_man_page(UsatText* text) {
  usat_text_printf(text,
                   ".nr HY 0\n.TH USAT 1 \"\" \"USAT " USAT_VERSION "\" \"User Commands\"\n.ad l\n"
                   ".SH NAME\nusat \\- " USAT_SUMMARY "\n.SH SYNOPSIS\n");
  for (size_t i = 0; command_at(i); ++i) {
    const Command* const command = command_at(i);
    usat_text_printf(text, "%s\\fBusat %s\\fR%s%s\n", i ? ".br\n" : "", command->name,
                     command->options ? " [OPTION]..." : "", command->operands);
  }
  usat_text_printf(text, ".SH DESCRIPTION\n");
  append_line(
      text, "`usat` finds the matrix that best carries one spatial format into another, and plays "
            "sound files through it. It shares its presets and its audio path with the USAT "
            "plugins. " USAT_CONVENTIONS);
  usat_text_printf(text, ".SH COMMANDS\n");
  for (size_t i = 0; command_at(i); ++i) {
    append_command(text, command_at(i));
  }
  append_options(text);
  append_lists(text);
  usat_text_printf(text, ".SH EXIT STATUS\n");
  append_line(text,
              "0 on success, perhaps with notes on standard error. 1 after an error, which is "
              "one line on standard error. No file is ever left half written.");
  usat_text_printf(text, ".SH SEE ALSO\n");
  append_line(text, "The method is that of Sagasti, Scaini and Arteaga, Universal Spatial Audio "
                    "Transcoder, AES 156th Convention, 2024.");
}
