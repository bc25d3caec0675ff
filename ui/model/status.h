// SPDX-License-Identifier: ISC

/** The status line: how the pictures stand to what is heard, and to what is asked for. */

#ifndef USAT_UI_MODEL_STATUS_H
#define USAT_UI_MODEL_STATUS_H

#include "ui/model/model.h"

typedef enum {
  USAT_PLAY_WAITING,  ///< The plugin has reported no matrix
  USAT_PLAY_LIVE,     ///< The pictures are what is heard, and that is what is asked for
  USAT_PLAY_SOLVING,  ///< They are what is heard until a solve ends
  USAT_PLAY_HELD,     ///< They are what is heard, since what is asked for cannot be played
  USAT_PLAY_BYPASSED, ///< They are not what is heard
  USAT_PLAY_MUTED,    ///< Nothing is heard
} UsatPlayState;

typedef struct {
  UsatPlayState state;
  UsatTone tone;
  UsatError line; ///< Whole sentences
} UsatStatusLine;

UsatStatusLine usat_status_line(const UsatModel* model);

/** A word or two, such as "Live". */
const char* usat_play_state_label(UsatPlayState state);

#endif
