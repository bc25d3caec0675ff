// SPDX-License-Identifier: ISC

/** Binaural filters, bit for bit, as a member of a solution. */

#ifndef USAT_CORE_IO_SETTINGS_EARS_JSON_H
#define USAT_CORE_IO_SETTINGS_EARS_JSON_H

#include "core/binaural/ear_filters.h"
#include "core/io/json.h"

/** Read into empty `filters`, which are the caller's to clear after a failure too. */
UsatStatus usat_ears_json_read(json_t* object, UsatEarFilters* filters, UsatError* error);

/** `filters` are not empty. */
void usat_ears_json_append(UsatText* text, const UsatEarFilters* filters, int indent);

/** Append an object of the three errors. */
void usat_ear_errors_json_append(UsatText* text, const UsatEarErrors* errors);

#endif
