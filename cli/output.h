// SPDX-License-Identifier: ISC

/** What a command prints. Nothing of it is printed if the command fails. */

#ifndef USAT_CLI_OUTPUT_H
#define USAT_CLI_OUTPUT_H

#include "core/base/text.h"

/** Starts as {0}. */
typedef struct {
  UsatText text;
  UsatText notes; ///< Assumptions and warnings, a line each
} Output;

/** Print the notes so far on standard error, and forget them. */
void output_print_notes(Output* output);

/** Write the output to a file, or to standard output if `path` is NULL or "-"; then the notes. */
UsatStatus output_deliver(Output* output, const char* path, UsatError* error);

void output_clear(Output* output);

#endif
