// SPDX-License-Identifier: ISC

#include "core/io/text/import.h"

#include <stdarg.h>
#include <string.h>

enum { MAX_LINE_NOTES = 24 };

static void add_note(UsatImport* import, uint32_t line, UsatError* note) {
  // Only notes on single lines can flood, and they must not crowd out those on the whole file.
  const uint32_t rank = line ? import->n_line_notes++ : 0;
  if (rank == MAX_LINE_NOTES) {
    usat_error_set(note, "further notes on single lines are left out");
  }
  if (!import->review) {
    usat_error_prefix(note, "%s", import->name);
  }
  if (rank <= MAX_LINE_NOTES) {
    usat_text_printf(&import->notes, "%s\n", note->message);
  }
}

void usat_import_report(UsatImport* import, UsatStatus status, uint32_t line,
                        const UsatDoubt* doubt, const char* format, ...) {
  if (import->status) {
    return;
  }
  UsatError text;
  va_list arguments;
  va_start(arguments, format);
  usat_error_vset(&text, format, arguments);
  va_end(arguments);
  if (line) {
    usat_error_prefix(&text, "line %u", line);
  }
  UsatReview* const review = import->review;
  UsatQuestion* const question = review && doubt ? &review->questions[doubt->option] : NULL;
  const bool is_question = question && doubt->assumed && (status || !*question->reason);
  if (is_question) {
    usat_copy_line(question->assumed, sizeof question->assumed, doubt->assumed);
    usat_copy_line(question->reason, sizeof question->reason, text.message);
    review->needs_answer = status != USAT_OK;
  } else if (doubt && !review) {
    const UsatImportOption* const option = usat_import_option(doubt->option);
    usat_error_set(&text, "%s%s set the %s option %s=%s", text.message,
                   status ? ", or" : "; if that is wrong,",
                   doubt->option < USAT_OPTION_GAINS ? "layout" : "matrix", option->key,
                   doubt->advised ? doubt->advised : option->values);
  }
  import->status = status;
  if (status) {
    const bool may_be_garbled =
        status == USAT_ERROR_INVALID && import->is_encoding_guessed && !review;
    usat_error_set(import->error, "%s%s", text.message,
                   may_be_garbled ? " (the text is not UTF-8: the layout option encoding may help)"
                                  : "");
  } else if (!is_question) {
    add_note(import, line, &text);
  }
}

bool usat_import_check(UsatImport* import, UsatStatus status, const UsatError* fault) {
  if (status) {
    usat_import_report(import, status, 0, NULL, "%s", fault->message);
  }
  return !import->status;
}

bool usat_import_has_memory(UsatImport* import, bool is_allocated) {
  UsatError fault;
  return usat_import_check(import, is_allocated ? USAT_OK : USAT_FAIL_MEMORY(&fault), &fault) &&
         is_allocated;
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
