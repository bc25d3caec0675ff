// SPDX-License-Identifier: ISC

/** A solution as a member of a snapshot, with its matrices bit for bit. */

#ifndef USAT_CORE_IO_SETTINGS_SOLUTION_JSON_H
#define USAT_CORE_IO_SETTINGS_SOLUTION_JSON_H

#include "core/io/json.h"
#include "core/model/solution.h"

/** Read into an empty `solution`, which is the caller's to clear after a failure too. */
UsatStatus usat_solution_json_read(json_t* object, UsatSolution* solution, UsatError* error);

void usat_solution_json_append(UsatText* text, const UsatSolution* solution, int indent);

/** Append an object of the coefficients in effect, by their symbols. */
void usat_coefficients_json_append(UsatText* text, const UsatSolution* solution, int indent);

#endif
