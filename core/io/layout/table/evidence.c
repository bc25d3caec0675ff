// SPDX-License-Identifier: ISC

// Scripts, settings and prose have rows with numbers too.

#include "core/io/layout/table/table.h"

#include "core/io/layout/formats/formats.h"

#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.~"

enum {
  MAX_STATEMENTS = 1, ///< A block of numbers may be pasted with its "speakers = ["
  MAX_TITLE_ROWS = 4, ///< By which the other rows may outnumber the speakers
  MAX_LABEL_WORDS = 5,
};

typedef enum {
  LABEL_FITS,
  LABEL_IS_ODD,     ///< Prose, or a word that does not speak of a speaker before a lone number
  LABEL_IS_SETTING, ///< As in "up = 40", "azimuth: 30" and "/source/1/aed 30 0 2"
  N_VERDICTS,
} Verdict;

static Verdict judge_label(const char* text, uint32_t n_numbers) {
  UsatWords words;
  usat_words_split(&words, text);
  const UsatHeading heading = usat_heading_parse(text);
  const bool is_place = usat_label_hints(text).is_place;
  const bool is_heading = !heading.is_vague && usat_role_dimension(heading.role) &&
                          heading.role != USAT_COLUMN_DELAY && words.n == 1 &&
                          strlen(words.at[0]) > 1;
  const bool is_message = *text == '/' || usat_words_have(&words, "aed xyz");
  if (is_heading || is_message || (strchr(text, '=') && !is_place)) {
    return LABEL_IS_SETTING;
  }
  const bool speaks_of_speaker = strlen(text) <= 3 || heading.role == USAT_COLUMN_CHANNEL;
  const bool is_odd =
      words.n > MAX_LABEL_WORDS || strpbrk(text, "{}<>$") || (n_numbers == 1 && !speaks_of_speaker);
  return is_odd && !is_place ? LABEL_IS_ODD : LABEL_FITS;
}

/** A row's label is any text before its last number. */
static Verdict judge_row(const UsatRow* row) {
  Verdict worst = LABEL_FITS;
  for (uint32_t i = 0, n_numbers = 0; n_numbers < row->n_numbers; ++i) {
    const UsatCell cell = row->cells[i];
    const Verdict verdict = cell.is_number ? LABEL_FITS : judge_label(cell.text, row->n_numbers);
    n_numbers += cell.is_number;
    worst = verdict > worst ? verdict : worst;
  }
  return worst;
}

/** Whether a line defines a function, or assigns a call, a list or a string; not "x = front". */
static bool is_statement(const char* line) {
  line += strspn(line, " \t");
  const char* value = line + strspn(line, NAME_CHARACTERS " ");
  if (*value == '=') {
    value += 1 + strspn(value + 1, " ");
    return (*value && strchr("[{'", *value)) || value[strspn(value, NAME_CHARACTERS)] == '(';
  }
  return usat_starts_with(line, "function ") || usat_starts_with(line, "def ");
}

/** Between single blanks, one word such as "azimuth" may as well be prose. */
static bool has_plain_header(const UsatTable* table) {
  uint32_t n_positions = 0;
  bool has_azimuth = false;
  for (uint32_t i = 0; table->header && i < table->n_columns; ++i) {
    const UsatHeading* const heading = &table->headings[i];
    n_positions += usat_role_is_position(heading->role);
    has_azimuth |= heading->role == USAT_COLUMN_AZIMUTH && !heading->is_vague;
  }
  return n_positions > 1 || (has_azimuth && table->sheet.split < USAT_SPLIT_PHRASES);
}

void usat_table_check_evidence(const UsatTable* table) {
  uint32_t counts[N_VERDICTS] = {0};
  uint32_t n_speakers = 0;
  uint32_t n_others = 0;
  uint32_t n_statements = 0;
  for (const UsatRow* row = table->sheet.rows; row < table->end; ++row) {
    const bool has_position =
        table->header ? usat_table_count_positions(table, row) : row->n_numbers;
    n_statements += is_statement(row->source);
    if (!row->is_comment && row >= table->first && has_position) {
      ++counts[table->header ? LABEL_FITS : judge_row(row)];
      ++n_speakers;
    } else {
      n_others += !row->is_comment;
    }
  }
  const bool is_mostly_speakers = n_others <= (n_speakers > 1 ? n_speakers + MAX_TITLE_ROWS : 1);
  const bool has_fit_labels =
      !counts[LABEL_IS_SETTING] && counts[LABEL_IS_ODD] <= counts[LABEL_FITS];
  if (n_statements > MAX_STATEMENTS ||
      !(has_plain_header(table) || (is_mostly_speakers && has_fit_labels))) {
    USAT_REFUSE_KIND(table->import,
                     "this does not look like a table of speakers; " USAT_LAYOUT_KINDS);
  }
}
