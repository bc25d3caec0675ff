// SPDX-License-Identifier: ISC

#include "cli/reply.h"

#include "core/io/file.h"

#include <stdio.h>
#include <string.h>

void reply_print_notes(Reply* reply) {
  for (const char* line = usat_text_string(&reply->notes); *line;) {
    const size_t length = strcspn(line, "\n");
    fprintf(stderr, "usat: note: %.*s\n", (int)length, line);
    line += length + (line[length] != '\0');
  }
  usat_text_clear(&reply->notes);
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

UsatStatus reply_deliver(Reply* reply, const char* path, UsatError* error) {
  const UsatStatus status = path && strcmp(path, "-") != 0
                                ? usat_file_write(path, &reply->output, error)
                                : print(&reply->output, error);
  if (!status) {
    reply_print_notes(reply);
  }
  return status;
}

void reply_clear(Reply* reply) {
  usat_text_clear(&reply->output);
  usat_text_clear(&reply->notes);
}
