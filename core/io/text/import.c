// SPDX-License-Identifier: ISC

#include "core/io/text/import.h"

#include <stdarg.h>
#include <string.h>

enum { MAX_LINE_NOTES = 24 };

/** Add the line, and after `lead` the advice that a dialog, with nowhere to type, does without. */
static void complete(const UsatImport* import, UsatError* message, uint32_t line, const char* lead,
                     const UsatDoubt* doubt) {
  if (line) {
    usat_error_prefix(message, "line %u", line);
  }
  if (doubt && !import->review) {
    const UsatLayoutOption* const option = usat_import_option(doubt->option);
    usat_error_set(message, "%s%s set the %s option %s=%s", message->message, lead,
                   doubt->option < USAT_OPTION_GAINS ? "layout" : "matrix", option->key,
                   doubt->advised ? doubt->advised : option->values);
  }
}

static void ask(UsatReview* review, const UsatDoubt* doubt, const UsatError* reason) {
  UsatQuestion* const question = &review->questions[doubt->option];
  usat_copy_line(question->assumed, sizeof question->assumed, doubt->assumed);
  usat_copy_line(question->reason, sizeof question->reason, reason->message);
}

void usat_import_tell(UsatImport* import, uint32_t line, const UsatDoubt* doubt, const char* format,
                      ...) {
  if (import->status) {
    return;
  }
  UsatError note;
  va_list arguments;
  va_start(arguments, format);
  usat_error_vset(&note, format, arguments);
  va_end(arguments);
  complete(import, &note, line, "; if that is wrong,", doubt);
  UsatReview* const review = import->review;
  if (review && doubt && doubt->assumed && !*review->questions[doubt->option].reason) {
    ask(review, doubt, &note);
    return;
  }
  // Only notes on single lines can flood, and they must not crowd out those on the whole file.
  const uint32_t rank = line ? import->n_line_notes++ : 0;
  if (rank == MAX_LINE_NOTES) {
    usat_error_set(&note, "further notes on single lines are left out");
  }
  if (!review) {
    usat_error_prefix(&note, "%s", import->name);
  }
  if (rank <= MAX_LINE_NOTES) {
    usat_text_printf(&import->notes, "%s\n", note.message);
  }
}

void usat_import_fail(UsatImport* import, UsatStatus status, uint32_t line, const UsatDoubt* doubt,
                      const char* format, ...) {
  if (import->status) {
    return;
  }
  UsatError error;
  va_list arguments;
  va_start(arguments, format);
  usat_error_vset(&error, format, arguments);
  va_end(arguments);
  complete(import, &error, line, ", or", doubt);
  if (import->review && doubt) {
    import->review->needs_answer = true;
    ask(import->review, doubt, &error);
  }
  const bool may_be_garbled =
      status == USAT_ERROR_INVALID && import->is_encoding_guessed && !import->review;
  usat_error_set(import->error, "%s%s", error.message,
                 may_be_garbled ? " (the text is not UTF-8: the layout option encoding may help)"
                                : "");
  import->status = status;
}

bool usat_import_has_memory(UsatImport* import, bool is_allocated) {
  if (!is_allocated) {
    usat_import_fail(import, USAT_ERROR_MEMORY, 0, NULL, "out of memory");
  }
  return is_allocated && !import->status;
}

UsatStatus usat_import_close(UsatImport* import, UsatText* notes) {
  // What was assumed on the way to a refusal would only mislead.
  if (import->status && !import->review) {
    usat_error_prefix(import->error, "%s", import->name);
  } else if (!import->status && notes && import->notes.length) {
    usat_text_append(notes, import->notes.bytes, import->notes.length);
  }
  usat_text_clear(&import->notes);
  usat_text_clear(&import->text);
  return import->status;
}

void usat_import_name_after_file(const UsatImport* import, char name[USAT_NAME_SIZE]) {
  if (*name) {
    return;
  }
  const char* start = import->name + strlen(import->name);
  while (start > import->name && !strchr("/\\", start[-1])) {
    --start;
  }
  usat_copy_line(name, USAT_NAME_SIZE, start);
  char* const dot = strrchr(name, '.');
  if (dot && dot != name && usat_is_letter(dot[1])) {
    *dot = '\0';
  }
}
