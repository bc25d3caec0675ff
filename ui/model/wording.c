// SPDX-License-Identifier: ISC

#include "ui/model/wording.h"

#include "core/base/number.h"
#include "core/model/parameters.h"

#include <string.h>

UsatError usat_capitalised(const char* text) {
  UsatError result;
  usat_error_set(&result, "%s", text);
  const char after_word = text[strspn(text, "abcdefghijklmnopqrstuvwxyz-")];
  if ((!after_word || after_word == ' ') && text[0] >= 'a' && text[0] <= 'z') {
    result.message[0] = (char)(text[0] - 'a' + 'A');
  }
  return result;
}

UsatError usat_sentence(const char* message) {
  UsatError sentence;
  size_t length = strlen(message);
  while (length && message[length - 1] == ' ') {
    --length;
  }
  usat_error_set(&sentence, "%.*s%s", (int)length, usat_capitalised(message).message,
                 length && message[length - 1] != '.' ? "." : "");
  return sentence;
}

/** Only symbols with an underscore count, since others, such as "gain", are plain words too. */
static void append_with_labels(UsatText* text, const char* line, size_t length) {
  for (const char* const end = line + length; line < end;) {
    const size_t n_letters = strspn(line, "abcdefghijklmnopqrstuvwxyz_");
    char word[64];
    UsatParameterId id = 0;
    usat_snprintf(word, sizeof word, "%.*s", (int)n_letters, line);
    if (strchr(word, '_') && usat_parameter_find(word, &id)) {
      usat_text_printf(text, "\"%s\"", usat_parameter(id)->label);
    } else {
      usat_text_append(text, line, n_letters ? n_letters : 1);
    }
    line += n_letters ? n_letters : 1;
  }
}

void usat_append_sentences(UsatText* text, const char* lines, const char* separator) {
  for (size_t length = 0; *lines; lines += length + (lines[length] != '\0')) {
    length = strcspn(lines, "\n");
    UsatText line = {0};
    append_with_labels(&line, lines, length);
    if (line.length) {
      usat_text_printf(text, "%s%s", usat_sentence(usat_text_string(&line)).message, separator);
    }
    usat_text_clear(&line);
  }
}
