// SPDX-License-Identifier: ISC

#include "cli/output.h"

#include "core/io/file.h"

#include <stdio.h>
#include <string.h>

void output_print_notes(Output* output) {
  for (const char* line = usat_text_string(&output->notes); *line;) {
    const size_t length = strcspn(line, "\n");
    fprintf(stderr, "usat: note: %.*s\n", (int)length, line);
    line += length + (line[length] != '\0');
  }
  usat_text_clear(&output->notes);
}

static UsatStatus print(const UsatText* text, UsatError* error) {
  const UsatStatus status = usat_text_status(text, error);
  const int code = status ? 0 : usat_stream_write(USAT_STANDARD_OUTPUT, text->bytes, text->length);
  if (code) {
    return USAT_FAIL(error, USAT_ERROR_FILE,
                     "cannot write to standard output: %s; check where it leads",
                     usat_reason(code).text);
  }
  return status;
}

UsatStatus output_deliver(Output* output, const char* path, UsatError* error) {
  const UsatStatus status = path && strcmp(path, "-") != 0
                                ? usat_file_write(path, &output->text, error)
                                : print(&output->text, error);
  if (!status) {
    output_print_notes(output);
  }
  return status;
}

void output_clear(Output* output) {
  usat_text_clear(&output->text);
  usat_text_clear(&output->notes);
}
