// SPDX-License-Identifier: ISC

/** For formats that are lines of words with blanks between them. */

#ifndef USAT_CORE_IO_TEXT_TOKENS_H
#define USAT_CORE_IO_TEXT_TOKENS_H

#include "core/io/text/import.h"

enum { USAT_TOKEN_SIZE = 128, USAT_MAX_LIST = 3 * USAT_MAX_CHANNELS };

typedef struct {
  uint32_t n;
  double at[USAT_MAX_LIST];
} UsatNumberList;

/** A place in a text. Start with {.import, .at}, which is before the first line. */
typedef struct {
  UsatImport* import;
  const char* at;
  uint32_t line;
  char word[USAT_TOKEN_SIZE]; ///< The last that was taken
} UsatTokens;

/** Move to the start of the next line. False if there is none, or if the import has failed. */
bool usat_tokens_next_line(UsatTokens* tokens);

/** Move to the next line that starts with `start`, after any blanks. False if there is none. */
bool usat_tokens_find_line(UsatTokens* tokens, const char* start);

/** Move to the next line with a word. False at one that starts with `closer`, which must come. */
bool usat_tokens_next_in_block(UsatTokens* tokens, const char* closer);

/** Move past the next `part` that is not in a line of comment. False if there is none. */
bool usat_tokens_find(UsatTokens* tokens, const char* part);

/** Whether the line has another word. "#" or "//" starts a comment. */
bool usat_tokens_remain(const UsatTokens* tokens);

/** Take the next word of the line. If there is none, `word` is empty and the result false. */
bool usat_tokens_take(UsatTokens* tokens);

/** Whether the word last taken is `word`, in any letter case. */
bool usat_tokens_at(const UsatTokens* tokens, const char* word);

/** Take a word that must be a number. `field` names it in the message. */
double usat_tokens_number(UsatTokens* tokens, const char* field);

/** Take the numbers of a Pd or Max message, or of a JSON list. They may run over several lines. */
void usat_tokens_list(UsatTokens* tokens, UsatNumberList* list);

/** Copy the rest of the line, without its outer blanks. */
void usat_tokens_rest(const UsatTokens* tokens, char* target, size_t size);

/** Whether any line of `text` starts with `start`, after any blanks. */
bool usat_has_line_starting(const char* text, const char* start);

#endif
