// SPDX-License-Identifier: ISC

/** The core's lists of export formats and file options, in one shape for help and completion. */

#ifndef USAT_CLI_KEYWORDS_H
#define USAT_CLI_KEYWORDS_H

#include "core/base/error.h"

#include <stddef.h>

typedef struct {
  const char* name;
  const char* values; ///< What follows an equals sign, or NULL
  const char* help;
} Keyword;

/** Gives the keywords in turn, and one with no name after the last. */
typedef Keyword KeywordFunction(size_t index);

KeywordFunction matrix_export_keyword;
KeywordFunction layout_export_keyword;
KeywordFunction layout_option_keyword;
KeywordFunction matrix_option_keyword;

/** The heading for a list of either kind of option. */
static inline const char* file_options_title(KeywordFunction* options) {
  return options == matrix_option_keyword ? "Matrix options" : "Layout options";
}

/** Find the export format `name`, or fail with the names that there are. */
UsatStatus export_find(KeywordFunction* exports, const char* name, size_t* index, UsatError* error);

#endif
