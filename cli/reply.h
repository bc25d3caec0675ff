// SPDX-License-Identifier: ISC

/** What a command has to say. Nothing of it is printed if the command fails. */

#ifndef USAT_CLI_REPLY_H
#define USAT_CLI_REPLY_H

#include "core/base/text.h"

/** Starts as {0}. */
typedef struct {
  UsatText output;
  UsatText notes; ///< Assumptions and warnings, a line each
} Reply;

/** Print the notes so far on standard error, and forget them. */
void reply_print_notes(Reply* reply);

/** Write the output to a file, or to standard output if `path` is NULL or "-"; then the notes. */
UsatStatus reply_deliver(Reply* reply, const char* path, UsatError* error);

void reply_clear(Reply* reply);

#endif
