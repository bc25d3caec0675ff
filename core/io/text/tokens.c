// SPDX-License-Identifier: ISC

#include "core/io/text/tokens.h"

#include "core/io/text/quantity.h"
#include "core/io/text/words.h"

#include <string.h>

static const char* skip_blanks(const char* text) {
  return text + strspn(text, " \t");
}

bool usat_tokens_next_line(UsatTokens* tokens) {
  tokens->at = tokens->line ? usat_next_line(tokens->at) : tokens->at;
  tokens->line += *tokens->at != '\0';
  return *tokens->at && !(tokens->import && tokens->import->status);
}

bool usat_tokens_find_line(UsatTokens* tokens, const char* start) {
  while (usat_tokens_next_line(tokens)) {
    if (usat_starts_with(skip_blanks(tokens->at), start)) {
      return true;
    }
  }
  return false;
}

bool usat_tokens_next_in_block(UsatTokens* tokens, const char* closer) {
  while (usat_tokens_next_line(tokens)) {
    if (usat_starts_with(skip_blanks(tokens->at), closer)) {
      return false;
    }
    if (usat_tokens_remain(tokens)) {
      return true;
    }
  }
  USAT_REFUSE(tokens->import, tokens->line,
              "the file ends within a block; check that it is whole, up to \"%s\"", closer);
  return false;
}

/** Every line of a Pd patch starts with "#", but only "#X text" is a comment. */
static bool is_comment(const char* line) {
  line = skip_blanks(line);
  return usat_starts_with(line, "#X ")
             ? usat_starts_with(line, "#X text")
             : *line == '#' || *line == '%' || usat_starts_with(line, "//");
}

bool usat_tokens_find(UsatTokens* tokens, const char* part) {
  for (bool is_in_line = tokens->line > 0;; is_in_line = !is_comment(tokens->at)) {
    for (; is_in_line && *tokens->at && *tokens->at != '\n'; ++tokens->at) {
      if (*tokens->at == *part && usat_starts_with(tokens->at, part)) {
        tokens->at += strlen(part);
        return true;
      }
    }
    if (!usat_tokens_next_line(tokens)) {
      return false;
    }
  }
}

bool usat_tokens_remain(const UsatTokens* tokens) {
  const char* const next = skip_blanks(tokens->at);
  return !strchr("#\n", *next) && !usat_starts_with(next, "//");
}

static void take_word(UsatTokens* tokens, const char* start, size_t length) {
  const size_t n_kept = length < USAT_TOKEN_SIZE ? length : USAT_TOKEN_SIZE - 1;
  memcpy(tokens->word, start, n_kept);
  tokens->word[n_kept] = '\0';
  for (; tokens->at < start + length; ++tokens->at) {
    tokens->line += *tokens->at == '\n';
  }
}

bool usat_tokens_take(UsatTokens* tokens) {
  const char* const start = skip_blanks(tokens->at);
  take_word(tokens, start, usat_tokens_remain(tokens) ? strcspn(start, " \t\n") : 0);
  return *tokens->word != '\0';
}

bool usat_tokens_at(const UsatTokens* tokens, const char* word) {
  return usat_same_word(tokens->word, word);
}

double usat_tokens_number(UsatTokens* tokens, const char* field) {
  double number = 0;
  if (!usat_tokens_take(tokens)) {
    USAT_REFUSE(tokens->import, tokens->line, "the %s is missing; write a number", field);
  } else if (!usat_plain_number(tokens->word, &number)) {
    USAT_REFUSE(tokens->import, tokens->line,
                "the %s \"%.40s\" is not a number; write one in its place", field, tokens->word);
  }
  return number;
}

/** Outside brackets, a comma between digits is a decimal comma, and any other ends the message. */
static size_t item_length(const char* text, bool is_bracketed) {
  const char* const ends = " \t\n;\"\\]}/#,";
  const size_t length = strcspn(text, ends);
  const bool goes_on =
      !is_bracketed && length && text[length] == ',' && usat_is_digit(text[length + 1]);
  return goes_on ? length + 1 + strcspn(text + length + 1, ends) : length;
}

void usat_tokens_list(UsatTokens* tokens, UsatNumberList* list) {
  const char* const opening = tokens->at + strspn(tokens->at, "\": \t");
  const bool is_bracketed = *opening == '[';
  tokens->at = opening + is_bracketed;
  for (list->n = 0;; ++list->n) {
    const char* start = tokens->at + strspn(tokens->at, " \t\n");
    // A comma between numbers is no end, as in a list typed with them.
    start += *start == ',' ? 1 + strspn(start + 1, " \t\n") : 0;
    UsatTokens next = *tokens;
    take_word(&next, start, item_length(start, is_bracketed));
    double number = 0;
    if (!usat_plain_number(next.word, &number)) {
      const bool is_end = !*next.word || (usat_is_letter(*start) &&
                                          (next.line > tokens->line || *tokens->at == ','));
      if (!is_end) {
        USAT_REFUSE(tokens->import, next.line, "\"%.40s\" is not a number; write one in its place",
                    next.word);
      }
      return;
    }
    if (list->n == USAT_MAX_LIST) {
      USAT_REFUSE_LIMIT(tokens->import, next.line, USAT_TOO_MANY_SPEAKERS, USAT_MAX_CHANNELS);
      return;
    }
    list->at[list->n] = number;
    *tokens = next;
  }
}

void usat_tokens_rest(const UsatTokens* tokens, char* target, size_t size) {
  char line[2 * USAT_NAME_SIZE] = "";
  const char* const start = skip_blanks(tokens->at);
  size_t length = strcspn(start, "\n");
  while (length && usat_is_blank(start[length - 1])) {
    --length;
  }
  memcpy(line, start, length < sizeof line ? length : sizeof line - 1);
  usat_copy_line(target, size, line);
}

bool usat_has_line_starting(const char* text, const char* start) {
  return usat_tokens_find_line(&(UsatTokens){.at = text}, start);
}
