// SPDX-License-Identifier: ISC

/** Text for a terminal: --help, and the pieces that the lists and the manual share with it. */

#ifndef USAT_CLI_HELP_H
#define USAT_CLI_HELP_H

#include "cli/commands.h"
#include "core/model/parameters.h"

#define USAT_SUMMARY "convert any spatial audio format to any other"

#define USAT_CONVENTIONS                                                                        \
  "Azimuth is in degrees and positive to the left, elevation is positive up, distances are in " \
  "metres, and channels count from 1."

#define USAT_FORMAT_NAMING                                                                  \
  "Add :itu (the default), :wave, :film or :vst3 to a layout's name to choose its channel " \
  "order; an order that is not listed is the same as ITU's. The systems of ITU-R "          \
  "BS.2051 also go by their own names, such as 4+7+0. The path of a layout file "           \
  "may stand for a name; in the plugin that is \"custom\", number 0."

void help_overview(UsatText* text);

void help_command(UsatText* text, const Command* command);

/** Append words as lines of 80 columns at most, each indented by `indent` spaces. */
void help_paragraph(UsatText* text, int indent, const char* words);

typedef struct {
  char range[128];
  char initial[32];
  char summary[176]; ///< Both on one line
} ParameterWords;

/** What a parameter takes, and its default, as a user would type them. */
ParameterWords help_parameter_words(UsatParameterId id);

#endif
