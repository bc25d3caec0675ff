// SPDX-License-Identifier: ISC

/** What people type, reduced to plain ASCII words so that it can be matched. */

#ifndef USAT_CORE_IO_TEXT_WORDS_H
#define USAT_CORE_IO_TEXT_WORDS_H

#include "core/base/utf8.h"

#include <stdbool.h>
#include <stddef.h>

enum { USAT_MAX_WORDS = 48, USAT_WORD_SIZE = 20 };

/** Lower-case runs of letters, whole numbers with any minus sign, and lone "+" and "-". */
typedef struct {
  size_t n;
  char at[USAT_MAX_WORDS][USAT_WORD_SIZE];
} UsatWords;

static inline bool usat_is_blank(char c) {
  return c == ' ' || c == '\t';
}

/**
 * Copy one line of UTF-8 as ASCII: letters lose their accents, dashes become "-", degree signs
 * " deg ", and what has no equivalent "?". Returns whether all of the line fits.
 */
bool usat_fold(char* target, size_t size, const char* source);

/** Split one line at punctuation, at digits and at the humps of camel case. */
void usat_words_split(UsatWords* words, const char* line);

/** Whether `word` is in `list`, which has a space between its words. */
bool usat_word_in(const char* word, const char* list);

/** The index of the first word that is in `list`, or `words->n`. */
size_t usat_words_find(const UsatWords* words, const char* list);

bool usat_words_have(const UsatWords* words, const char* list);

/** Whether any word of `line` is in `list`. */
bool usat_mentions(const char* line, const char* list);

/** Read the number that ends a text such as "Dante 5". Returns its count of digits. */
size_t usat_trailing_number(const char* text, double* number);

bool usat_starts_with(const char* text, const char* start);

/** The start of the line after the one that `text` is in, or the end of the text. */
const char* usat_next_line(const char* text);

/** What follows the blanks and the lines of comment at the start of `text`. */
const char* usat_skip_comments(const char* text);

#endif
