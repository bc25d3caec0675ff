// SPDX-License-Identifier: ISC

/** The core's messages, as the window words them. */

#ifndef USAT_UI_MODEL_WORDING_H
#define USAT_UI_MODEL_WORDING_H

#include "core/base/text.h"

/** Give a text its capital, unless it starts with something other than a word, such as a path. */
UsatError usat_capitalised(const char* text);

/** Give a message its capital and its full stop. */
UsatError usat_sentence(const char* message);

/**
 * Append each of some lines as a sentence, with `separator` after it. A parameter's symbol gives
 * way to its label.
 */
void usat_append_sentences(UsatText* text, const char* lines, const char* separator);

#endif
