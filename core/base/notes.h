// SPDX-License-Identifier: ISC

/** What a user should know of something that went well. */

#ifndef USAT_CORE_BASE_NOTES_H
#define USAT_CORE_BASE_NOTES_H

#include "core/base/text.h"

typedef enum {
  USAT_NOTE_WARNING, ///< It needs action: something is not heard as it was asked for
  USAT_NOTE_REMARK,  ///< It is probably as the user wants it
  USAT_N_NOTE_CODES,
} UsatNoteCode;

/** Starts as {0}. */
typedef struct {
  UsatText lines[USAT_N_NOTE_CODES]; ///< Each worded as a UsatError is, and ended by a line feed
} UsatNotes;

/** Add a line. `notes` may be NULL. */
USAT_PRINTF(3, 4) void usat_note(UsatNotes* notes, UsatNoteCode code, const char* format, ...);

/** Append all lines to `text`, the warnings first, and clear `notes`. */
void usat_notes_move(UsatNotes* notes, UsatText* text);

/** Release the lines and return to {0}. */
void usat_notes_clear(UsatNotes* notes);

#endif
