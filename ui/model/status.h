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
  USAT_STANDING_MUTED,    ///< Nothing is heard
} UsatStanding;

typedef struct {
  UsatStanding standing;
  UsatTone tone;
  UsatError line; ///< Whole sentences
} UsatStatusLine;

UsatStatusLine usat_status_line(const UsatModel* model);

/** A word or two, such as "Live". */
const char* usat_standing_label(UsatStanding standing);

#endif
