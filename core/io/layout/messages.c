// SPDX-License-Identifier: ISC

// What an import says: lines for the command, or questions and plain remarks for a review.

#include "core/io/layout/import.h"

#include "core/base/number.h"
#include "core/io/layout/words.h"

#include <stdarg.h>
#include <string.h>

enum { MAX_NOTES = 24 };

/** A dialog has no options to type, so drop the clause that advises one. */
static void drop_option_advice(char* text) {
  char* const mention = strstr(text, "layout option");
  for (char* at = mention; at && at > text; --at) {
    if (usat_starts_with(at, "; ") || usat_starts_with(at, ", or ")) {
      *at = '\0';
      break;
    }
  }
}

USAT_PRINTF(4, 0)
static void describe(const UsatImport* import, UsatError* message, uint32_t line,
                     const char* format, va_list arguments) {
  char text[sizeof message->message];
  usat_vsnprintf(text, sizeof text, format, arguments);
  if (import->review) {
    drop_option_advice(text);
  }
  usat_error_set(message, "%s", text);
  if (line) {
    usat_error_prefix(message, "line %u", line);
  }
}

/** The question on an option. If there is none yet it is added, with no reason. */
static UsatLayoutQuestion* question_on(UsatLayoutReview* review, const char* key) {
  const UsatLayoutOption* const option = usat_layout_option_named(key);
  UsatLayoutQuestion* question = review->questions;
  while (question->option && question->option != option) {
    ++question;
  }
  review->n_questions += !question->option;
  question->option = option;
  return question;
}

static void set_question(UsatLayoutQuestion* question, const char* assumed, const char* reason) {
  usat_copy_line(question->assumed, sizeof question->assumed, assumed);
  usat_copy_line(question->reason, sizeof question->reason, reason);
}

static void add_note(UsatImport* import, uint32_t line, UsatError* note) {
  // Only notes on single lines can flood, and they must not crowd out those on the whole file.
  import->n_notes += line > 0;
  if (!import->notes || (line && import->n_notes > MAX_NOTES + 1)) {
    return;
  }
  if (line && import->n_notes > MAX_NOTES) {
    usat_error_set(note, "further notes on single lines are left out");
  }
  if (!import->review) {
    usat_error_prefix(note, "%s", import->name);
  }
  usat_text_printf(import->notes, "%s\n", note->message);
}

void usat_import_assume(UsatImport* import, uint32_t line, const char* key, const char* assumed,
                        const char* format, ...) {
  UsatError note;
  va_list arguments;
  va_start(arguments, format);
  describe(import, &note, line, format, arguments);
  va_end(arguments);
  UsatLayoutQuestion* const question =
      key && import->review ? question_on(import->review, key) : NULL;
  if (question && !*question->reason) {
    set_question(question, assumed, note.message);
  } else {
    add_note(import, line, &note);
  }
}

void usat_import_ask(UsatImport* import, uint32_t line, const char* key, const char* format, ...) {
  UsatError error;
  va_list arguments;
  va_start(arguments, format);
  describe(import, &error, line, format, arguments);
  va_end(arguments);
  if (key && import->review) {
    set_question(question_on(import->review, key), "", error.message);
  }
  usat_error_set(import->error, "%s", error.message);
}

UsatStatus usat_import_refuse_nesting(UsatImport* import, uint32_t line) {
  return USAT_REFUSE_LIMIT(import, line,
                           "the nesting is deeper than the limit of %d levels; check that it is "
                           "the right file",
                           USAT_MAX_NESTING);
}
