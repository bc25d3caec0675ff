// SPDX-License-Identifier: ISC

/** An imported matrix as it stands in a preset. */

#ifndef USAT_CORE_IO_SETTINGS_IMPORTED_JSON_H
#define USAT_CORE_IO_SETTINGS_IMPORTED_JSON_H

#include "core/io/json.h"
#include "core/model/settings.h"

/** Read into an empty `imported`, which is the caller's to clear after a failure too. */
UsatStatus usat_imported_json_read(json_t* object, UsatImportedMatrix* imported, UsatError* error);

/** Before preset version 3 a matrix kept no speakers. Give it those of the room that it plays in.
 */
void usat_imported_json_migrate(UsatSettings* settings);

/** Append an object, for a member indented by `indent` spaces. */
void usat_imported_json_append(UsatText* text, const UsatImportedMatrix* imported, int indent);

#endif
