// SPDX-License-Identifier: ISC

#include "cli/keywords.h"

#include "core/io/export/export.h"
#include "core/io/layout/reader.h"

Keyword matrix_export_keyword(size_t index) {
  const UsatMatrixExport* const format = usat_matrix_export(index);
  return format ? (Keyword){format->name, NULL, format->label} : (Keyword){0};
}

Keyword layout_export_keyword(size_t index) {
  const UsatLayoutExport* const format = usat_layout_export(index);
  return format ? (Keyword){format->name, NULL, format->label} : (Keyword){0};
}

static Keyword keyword_of(const UsatImportOption* option) {
  return option ? (Keyword){option->key, option->values, option->help} : (Keyword){0};
}

Keyword layout_option_keyword(size_t index) {
  return keyword_of(index < USAT_OPTION_GAINS ? usat_import_option((UsatImportOptionId)index)
                                              : NULL);
}

Keyword matrix_option_keyword(size_t index) {
  const size_t id = USAT_OPTION_GAINS + index;
  return keyword_of(id < USAT_N_IMPORT_OPTIONS ? usat_import_option((UsatImportOptionId)id) : NULL);
}

UsatStatus export_find(KeywordFunction* exports, const char* name, size_t* index,
                       UsatError* error) {
  UsatText names = {0};
  for (*index = 0; exports(*index).name && !usat_same_word(exports(*index).name, name); ++*index) {
    usat_text_printf(&names, "%s%s", *index ? " or " : "", exports(*index).name);
  }
  const UsatStatus status = exports(*index).name ? USAT_OK
                                                 : USAT_FAIL(error, USAT_ERROR_INVALID,
                                                             "--export cannot be \"%s\"; use %s",
                                                             name, usat_text_string(&names));
  usat_text_clear(&names);
  return status;
}
