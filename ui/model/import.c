// SPDX-License-Identifier: ISC

#include "ui/model/import.h"

#include "ui/model/folder.h"
#include "ui/model/status.h"

#include "core/io/file.h"
#include "core/io/layout/reader.h"

#include <string.h>

/** Appends each of the reader's lines as a sentence, without the name that they all start with. */
static void add_remarks(UsatLayoutImport* import, const char* lines) {
  const size_t name_length = strlen(import->name);
  for (size_t length = 0; *lines; lines += length + (lines[length] != '\0')) {
    if (!strncmp(lines, import->name, name_length)) {
      lines += name_length + strspn(lines + name_length, ":, ");
    }
    length = strcspn(lines, "\n");
    UsatError line;
    usat_error_set(&line, "%.*s", (int)length, lines);
    usat_text_printf(&import->remarks, "%s\n", usat_sentence(line.message).message);
  }
}

static void read_layout(UsatLayoutImport* import) {
  UsatText options = {0};
  for (size_t i = 0; i < USAT_MAX_IMPORT_OPTIONS && usat_layout_option(i); ++i) {
    if (import->options[i][0]) {
      usat_text_printf(&options, "%s%s=%s", options.length ? ";" : "", usat_layout_option(i)->key,
                       import->options[i]);
    }
  }
  UsatError error;
  UsatText notes = {0};
  const bool has_failed =
      usat_text_status(&import->bytes, &error) || usat_text_status(&options, &error) ||
      usat_layout_read(usat_text_string(&import->bytes), import->bytes.length, import->name,
                       options.bytes, &import->layout, &notes, &error);
  if (has_failed) {
    import->layout.n_speakers = 0;
  }
  usat_text_clear(&import->remarks);
  add_remarks(import, has_failed ? error.message : usat_text_string(&notes));
  usat_text_clear(&notes);
  usat_text_clear(&options);
}

void usat_import_start(UsatLayoutImport* import, const char* name, const char* bytes,
                       size_t length) {
  usat_import_clear(import);
  usat_copy_line(import->name, sizeof import->name, name);
  usat_text_append(&import->bytes, bytes, length);
  read_layout(import);
}

UsatStatus usat_import_start_file(UsatLayoutImport* import, const char* path, UsatError* error) {
  UsatText text = {0};
  const UsatStatus status = usat_file_read(path, USAT_MAX_LAYOUT_BYTES, &text, error);
  if (!status) {
    usat_import_start(import, usat_path_name(path), text.bytes, text.length);
  }
  usat_text_clear(&text);
  return status;
}

void usat_import_set_option(UsatLayoutImport* import, size_t index, const char* value) {
  usat_copy_line(import->options[index], USAT_OPTION_VALUE_SIZE, value);
  read_layout(import);
}

void usat_import_clear(UsatLayoutImport* import) {
  usat_text_clear(&import->bytes);
  usat_text_clear(&import->remarks);
  memset(import, 0, sizeof *import);
}
