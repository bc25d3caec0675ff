// SPDX-License-Identifier: ISC

#include "core/io/text/words.h"

#include "core/base/number.h"

#include <stdint.h>
#include <string.h>

/** The ASCII for a character. `letter` is room for the answer. */
static const char* transliterate(uint32_t code, char letter[2]) {
  static const char latin[] = "AAAAAAACEEEEIIIIDNOOOOO?OUUUUY?saaaaaaaceeeeiiiidnooooo?ouuuuy?y";
  static const struct {
    uint32_t first;
    uint32_t last;
    const char* text;
  } signs[] = {
      {0xB0, 0xB0, " deg "},    {0xBA, 0xBA, " deg "},     {0x2DA, 0x2DA, " deg "},
      {0x300, 0x36F, ""},       {0x398, 0x398, " theta "}, {0x3B8, 0x3B8, " theta "},
      {0x3A6, 0x3A6, " phi "},  {0x3C6, 0x3C6, " phi "},   {0x3D1, 0x3D1, " theta "},
      {0x3D5, 0x3D5, " phi "},  {0x2010, 0x2015, "-"},     {0x2212, 0x2212, "-"},
      {0x2018, 0x2019, "'"},    {0x2032, 0x2032, "'"},     {0x201C, 0x201D, "\""},
      {0x2033, 0x2033, "\""},   {0x2713, 0x2714, "x"},     {0x3000, 0x3000, " "},
      {0x2116, 0x2116, " no "}, {0xB5, 0xB5, "u"},         {0x3BC, 0x3BC, "u"},
      {0x221E, 0x221E, "inf"},
  };
  for (size_t i = 0; code >= 0x80 && i < USAT_COUNT(signs); ++i) {
    if (code >= signs[i].first && code <= signs[i].last) {
      return signs[i].text;
    }
  }
  letter[0] = '?';
  letter[1] = '\0';
  if (code < 0x80) {
    letter[0] = (char)code;
  } else if (code >= 0xC0 && code <= 0xFF) {
    letter[0] = latin[code - 0xC0];
  } else if (code >= 0xFF01 && code <= 0xFF5E) { // Full-width forms
    letter[0] = (char)(code - 0xFEE0);
  }
  return letter;
}

bool usat_fold(char* target, size_t size, const char* source) {
  size_t n_written = 0;
  while (*source && *source != '\n') {
    const size_t length = usat_utf8_length(source);
    char letter[2];
    const char* const text =
        length ? transliterate(usat_utf8_code_point(source, length), letter) : "?";
    const size_t n_more = strlen(text);
    if (n_written + n_more >= size) {
      break;
    }
    memcpy(target + n_written, text, n_more + 1);
    n_written += n_more;
    source += length ? length : 1;
  }
  target[n_written] = '\0';
  return !*source || *source == '\n';
}

static bool is_lower(char c) {
  return c >= 'a' && c <= 'z';
}

static bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}

/** "posX" and "xPos" are two words each; "dB" is one. */
static size_t letters_length(const char* text) {
  size_t n = 1;
  while (usat_is_letter(text[n]) &&
         !(is_lower(text[n - 1]) && is_upper(text[n]) && (n > 1 || is_lower(text[n + 1])))) {
    ++n;
  }
  return n;
}

/** The length of the word that starts at `text[at]`, or 0. */
static size_t word_length(const char* text, size_t at) {
  const char* const start = text + at;
  if (usat_is_letter(*start)) {
    return letters_length(start);
  }
  const bool is_hyphen = at && (usat_is_letter(start[-1]) || usat_is_digit(start[-1])) &&
                         (usat_is_letter(start[1]) || usat_is_digit(start[1]));
  if (usat_is_digit(*start) || (*start == '-' && !is_hyphen)) {
    return 1 + strspn(start + 1, "0123456789");
  }
  return *start == '+' && !usat_is_digit(start[1]) && start[1] != '/' && start[1] != '-';
}

void usat_words_split(UsatWords* words, const char* line) {
  char text[256] = "";
  usat_fold(text, sizeof text, line);
  words->n = 0;
  for (size_t at = 0; text[at] && words->n < USAT_MAX_WORDS;) {
    const size_t length = word_length(text, at);
    if (length) {
      char* const word = words->at[words->n++];
      memset(word, 0, USAT_WORD_SIZE);
      for (size_t i = 0; i < length && i < USAT_WORD_SIZE - 1; ++i) {
        word[i] = (char)(text[at + i] + (is_upper(text[at + i]) ? 'a' - 'A' : 0));
      }
    }
    at += length ? length : 1;
  }
}

bool usat_word_in(const char* word, const char* list) {
  const size_t length = strlen(word);
  for (const char* at = list; length && (at = strstr(at, word)); ++at) {
    if ((at == list || at[-1] == ' ') && (!at[length] || at[length] == ' ')) {
      return true;
    }
  }
  return false;
}

size_t usat_words_find(const UsatWords* words, const char* list) {
  size_t index = 0;
  while (index < words->n && !usat_word_in(words->at[index], list)) {
    ++index;
  }
  return index;
}

bool usat_words_have(const UsatWords* words, const char* list) {
  return usat_words_find(words, list) < words->n;
}

bool usat_mentions(const char* line, const char* list) {
  UsatWords words;
  usat_words_split(&words, line);
  return usat_words_have(&words, list);
}

size_t usat_trailing_number(const char* text, double* number) {
  const char* const end = text + strlen(text);
  const char* start = end;
  while (start > text && usat_is_digit(start[-1])) {
    --start;
  }
  return usat_parse_number(start, number) ? (size_t)(end - start) : 0;
}

bool usat_starts_with(const char* text, const char* start) {
  while (*start && *text == *start) {
    ++text;
    ++start;
  }
  return !*start;
}

const char* usat_next_line(const char* text) {
  while (*text && *text != '\n') {
    ++text;
  }
  return *text ? text + 1 : text;
}

const char* usat_skip_comments(const char* text) {
  text += strspn(text, " \t\n");
  while (*text == '#' || usat_starts_with(text, "//")) {
    text = usat_next_line(text);
    text += strspn(text, " \t\n");
  }
  return text;
}
