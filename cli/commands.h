// SPDX-License-Identifier: ISC

/** The table of commands, from which the help, the man page and the completion all derive. */

#ifndef USAT_CLI_COMMANDS_H
#define USAT_CLI_COMMANDS_H

#include "cli/keywords.h"
#include "cli/options.h"
#include "cli/output.h"

typedef UsatStatus CommandFunction(const Arguments* arguments, Output* output, UsatError* error);

enum { MAX_EXAMPLES = 9 };

typedef struct {
  const char* name;
  const char* operands; ///< As the help shows them, each after a space
  size_t max_operands;
  uint32_t options; ///< A set of OPTION()
  const char* summary;
  const char* description;
  const char* examples[MAX_EXAMPLES + 1]; ///< Ended by NULL. The first is in the overview too
  CommandFunction* run;
  KeywordFunction* exports;      ///< What --export takes, or NULL
  KeywordFunction* file_options; ///< Those of the files that it is about, or NULL
} Command;

/** The commands in turn, and NULL after the last. */
const Command* command_at(size_t index);

CommandFunction run_solve;
CommandFunction run_render;
CommandFunction run_report;
CommandFunction run_layout;
CommandFunction run_formats;
CommandFunction run_parameters;
CommandFunction run_presets;

#endif
