// SPDX-License-Identifier: ISC

#include "cli/help.h"
#include "core/platform/process.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static UsatStatus run_command(const Command* command, char* const* words, Output* output,
                              UsatError* error) {
  Arguments arguments;
  UsatStatus status =
      arguments_read(words, command->options, command->max_operands, &arguments, error);
  if (status) {
    return USAT_FAIL(error, status, "%s; see `usat %s --help`", error->message, command->name);
  }
  if (arguments.wants_help) {
    help_command(&output->text, command);
    return output_deliver(output, NULL, error);
  }
  status = command->run(&arguments, output, error);
  return status ? status
                : output_deliver(output, arguments_value(&arguments, OPTION_OUTPUT), error);
}

static const Command* find_command(const char* name) {
  size_t i = 0;
  while (command_at(i) && strcmp(command_at(i)->name, name) != 0) {
    ++i;
  }
  return command_at(i);
}

static UsatStatus run(char* const* words, Output* output, UsatError* error) {
  const char* const name = words[0];
  if (!name) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "no command is given; `usat --help` lists them");
  }
  if (find_command(name)) {
    return run_command(find_command(name), words + 1, output, error);
  }
  if (!strcmp(name, "--version")) {
    usat_text_printf(&output->text, "usat " USAT_VERSION "\n");
  } else if (strcmp(name, "--help") != 0 && strcmp(name, "-h") != 0 && strcmp(name, "help") != 0) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "\"%s\" is not a command; `usat --help` lists them",
                     name);
  } else if (words[1] && find_command(words[1])) {
    help_command(&output->text, find_command(words[1]));
  } else {
    help_overview(&output->text);
  }
  return output_deliver(output, NULL, error);
}

int main(int argc, char** argv) {
  char* const* const words = usat_process_start(argc, argv);
  Output output = {0};
  UsatError error;
  const UsatStatus status = words ? run(words, &output, &error) : USAT_FAIL_MEMORY(&error);
  output_clear(&output);
  if (status) {
    fprintf(stderr, "usat: %s\n", error.message);
  }
  return status ? EXIT_FAILURE : EXIT_SUCCESS;
}
