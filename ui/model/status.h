// SPDX-License-Identifier: ISC

/** The status line: how the pictures stand to what is heard, and to what is asked for. */

#ifndef USAT_UI_MODEL_STATUS_H
#define USAT_UI_MODEL_STATUS_H

#include "ui/model/model.h"

typedef enum {
  USAT_STANDING_WAITING,  ///< The plugin has reported no matrix
  USAT_STANDING_LIVE,     ///< The pictures are what is heard, and that is what is asked for
  USAT_STANDING_SOLVING,  ///< They are what is heard until a solve ends
  USAT_STANDING_HELD,     ///< They are what is heard, since what is asked for cannot be played
  USAT_STANDING_BYPASSED, ///< They are not what is heard
} UsatStanding;

typedef struct {
  UsatStanding standing;
  bool is_error;
  UsatError line; ///< Whole sentences
} UsatStatusLine;

UsatStatusLine usat_status_line(const UsatModel* model);

/** A word or two, such as "Live". */
const char* usat_standing_label(UsatStanding standing);

/** Give a text its capital, unless it starts with something other than a word, such as a path. */
UsatError usat_capitalised(const char* text);

/** Give a message its capital and its full stop. */
UsatError usat_sentence(const char* message);

#endif
