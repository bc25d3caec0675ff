// SPDX-License-Identifier: ISC

/** The pages that the build writes from the tables of commands, options and parameters. */

#ifndef USAT_CLI_MANUAL_PAGES_H
#define USAT_CLI_MANUAL_PAGES_H

#include "core/base/text.h"

/** usat(1), in roff. */
void write_man_page(UsatText* text);

/** Completion for bash. */
void write_completion(UsatText* text);

/** docs/parameters.md. */
void write_parameter_page(UsatText* text);

#endif
