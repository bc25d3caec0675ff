// SPDX-License-Identifier: ISC

/** Linear formats and direction weights, as they stand in a preset. */

#ifndef USAT_CORE_IO_SETTINGS_LINEAR_JSON_H
#define USAT_CORE_IO_SETTINGS_LINEAR_JSON_H

#include "core/io/json.h"
#include "core/model/settings.h"

#define USAT_WEIGHTS_KEY "direction_weights"

/** Whether an object is a linear format of this side, and not a layout. */
bool usat_linear_json_is(const json_t* object, UsatSide side);

/**
 * Read into an empty `custom`, and any weights that the format has into `weights`. Both are the
 * caller's to clear after a failure too.
 */
UsatStatus usat_linear_json_read(json_t* object, UsatSide side, UsatCustomFormat* custom,
                                 UsatMatrix* weights, UsatError* error);

/** Append an object, for a member indented by `indent` spaces. */
void usat_linear_json_append(UsatText* text, const UsatCustomFormat* custom, UsatSide side,
                             int indent);

/** Read a preset's USAT_WEIGHTS_KEY, if it has one, with the same care. */
UsatStatus usat_weights_json_read(const json_t* preset, UsatMatrix* weights, UsatError* error);

#endif
