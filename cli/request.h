// SPDX-License-Identifier: ISC

/** The settings that a command line asks for: its preset, then its formats, then each --set. */

#ifndef USAT_CLI_REQUEST_H
#define USAT_CLI_REQUEST_H

#include "cli/options.h"
#include "core/io/settings/settings_json.h"

typedef struct {
  UsatSettings settings;
  UsatGiven given; ///< By the preset or by an option
  UsatGiven by_option;
  bool is_order_chosen; ///< The user chose the input's order, and did not just save it in a preset
} Request;

/** Clear the settings afterwards, whatever the result. */
UsatStatus request_read(Request* request, const Arguments* arguments, UsatText* notes,
                        UsatError* error);

/** Set a side from the name of a standard format, or else from a layout file. */
UsatStatus request_set_format(Request* request, UsatSide side, const char* word,
                              const Arguments* arguments, UsatText* notes, UsatError* error);

/** Load the file of --matrix, if that is given, once any formats that it must fit are settled. */
UsatStatus request_import_matrix(Request* request, const Arguments* arguments, UsatText* notes,
                                 UsatError* error);

/** Write the file of --save-preset, if that is given. */
UsatStatus request_save(const Request* request, const Arguments* arguments, UsatError* error);

#endif
