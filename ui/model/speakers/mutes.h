// SPDX-License-Identifier: ISC

/** The mutes and solos of both sides, as the status line lists and clears them. */

#ifndef USAT_UI_MODEL_SPEAKERS_MUTES_H
#define USAT_UI_MODEL_SPEAKERS_MUTES_H

#include "ui/model/document.h"

typedef struct {
  uint32_t n_muted;
  uint32_t n_solo;
} UsatMuteCount;

/** Over both formats that are asked for. */
UsatMuteCount usat_count_mutes(const UsatDocument* document);

/** Append a sentence and a space for each side's solos and for its mutes, where it has any. */
void usat_describe_mutes(const UsatDocument* document, UsatText* text);

/** Clear them on both sides. Trims stay. */
void usat_clear_mutes(UsatDocument* document);

#endif
