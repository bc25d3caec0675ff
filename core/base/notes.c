// SPDX-License-Identifier: ISC

#include "core/base/notes.h"

void usat_note(UsatNotes* notes, UsatNoteCode code, const char* format, ...) {
  if (!notes) {
    return;
  }
  UsatError line;
  va_list arguments;
  va_start(arguments, format);
  usat_error_vset(&line, format, arguments);
  va_end(arguments);
  usat_text_printf(&notes->lines[code], "%s\n", line.message);
}

void usat_notes_move(UsatNotes* notes, UsatText* text) {
  for (UsatNoteCode code = 0; code < USAT_N_NOTE_CODES; ++code) {
    usat_text_printf(text, "%s", usat_text_string(&notes->lines[code]));
  }
  usat_notes_clear(notes);
}

void usat_notes_clear(UsatNotes* notes) {
  for (UsatNoteCode code = 0; code < USAT_N_NOTE_CODES; ++code) {
    usat_text_clear(&notes->lines[code]);
  }
}
