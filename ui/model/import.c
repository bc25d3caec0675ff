// SPDX-License-Identifier: ISC

#include "ui/model/import.h"

#include "ui/model/folder.h"
#include "ui/model/wording.h"

#include "core/io/file.h"

#include <string.h>

#define COLUMNS "columns"
#define AZIMUTH_COLUMN "azimuth_column"

static size_t option_named(const char* key) {
  size_t option = 0;
  while (strcmp(usat_layout_option(option)->key, key) != 0) {
    ++option;
  }
  return option;
}

static void read_layout(UsatLayoutImport* import) {
  UsatText options = {0};
  for (size_t i = 0; i < USAT_MAX_IMPORT_OPTIONS && usat_layout_option(i); ++i) {
    if (import->answers[i].value[0]) {
      usat_text_printf(&options, "%s%s=%s", options.length ? ";" : "", usat_layout_option(i)->key,
                       import->answers[i].value);
    }
  }
  UsatError error;
  UsatLayoutReview* const review = &import->review;
  usat_layout_review_clear(review);
  const bool has_failed = usat_text_status(&import->bytes, &error) ||
                          usat_text_status(&options, &error) ||
                          usat_layout_review(usat_text_string(&import->bytes), import->bytes.length,
                                             import->source, options.bytes, review, &error);
  if (import->name[0]) {
    usat_copy_line(review->layout.name, sizeof review->layout.name, import->name);
  }
  usat_text_clear(&import->remarks);
  usat_append_sentences(&import->remarks,
                        has_failed ? error.message : usat_text_string(&review->notes),
                        import->source, "\n");
  usat_text_clear(&options);
}

void usat_import_start(UsatLayoutImport* import, const char* source, const char* bytes,
                       size_t length) {
  usat_import_clear(import);
  usat_copy_line(import->source, sizeof import->source, source);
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

const UsatLayoutQuestion* usat_import_question(const UsatLayoutImport* import, size_t option) {
  for (uint32_t i = 0; i < import->review.n_questions; ++i) {
    if (import->review.questions[i].option == usat_layout_option(option)) {
      return &import->review.questions[i];
    }
  }
  return NULL;
}

bool usat_import_is_about_columns(size_t option) {
  return option == option_named(COLUMNS) || option == option_named(AZIMUTH_COLUMN);
}

bool usat_import_seeks_azimuth(const UsatLayoutImport* import) {
  const size_t option = option_named(AZIMUTH_COLUMN);
  return import->answers[option].is_wanted || usat_import_question(import, option);
}

void usat_import_answer(UsatLayoutImport* import, size_t option, const char* value) {
  usat_copy_line(import->answers[option].value, USAT_OPTION_VALUE_SIZE, value);
  import->answers[option].is_wanted = true;
  read_layout(import);
}

void usat_import_set_azimuth_column(UsatLayoutImport* import, uint32_t column) {
  UsatText number = {0};
  usat_text_printf(&number, "%u", column + 1);
  import->answers[option_named(COLUMNS)] = (UsatImportAnswer){0};
  usat_import_answer(import, option_named(AZIMUTH_COLUMN), usat_text_string(&number));
  usat_text_clear(&number);
}

void usat_import_set_role(UsatLayoutImport* import, uint32_t column, const UsatLayoutAnswer* role) {
  const UsatReviewTable* const table = &import->review.table;
  UsatText roles = {0};
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    const bool had_role = table->roles[i] == role && role != usat_layout_role(0);
    const UsatLayoutAnswer* const other = table->roles[had_role ? column : i];
    usat_text_printf(&roles, "%s%s", i ? "," : "", (i == column ? role : other)->value);
  }
  import->answers[option_named(AZIMUTH_COLUMN)] = (UsatImportAnswer){0};
  usat_copy_line(import->answers[option_named(COLUMNS)].value, USAT_OPTION_VALUE_SIZE,
                 usat_text_string(&roles));
  usat_text_clear(&roles);
  read_layout(import);
}

void usat_import_rename(UsatLayoutImport* import, const char* name) {
  usat_copy_line(import->name, sizeof import->name, name + strspn(name, " "));
  read_layout(import);
}

void usat_import_clear(UsatLayoutImport* import) {
  usat_text_clear(&import->bytes);
  usat_text_clear(&import->remarks);
  usat_layout_review_clear(&import->review);
  memset(import, 0, sizeof *import);
}
