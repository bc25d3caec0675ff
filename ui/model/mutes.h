// SPDX-License-Identifier: ISC

/** Which speakers are muted or in solo, for every view to show. */

#ifndef USAT_UI_MODEL_MUTES_H
#define USAT_UI_MODEL_MUTES_H

#include "ui/model/document.h"

typedef enum {
  USAT_MUTING_NONE,
  USAT_MUTING_SOLO,
  USAT_MUTING_MUTED,
  USAT_MUTING_BY_SOLO, ///< It is silent because another speaker is in solo
} UsatMuting;

typedef struct {
  uint32_t n_muted;
  uint32_t n_solo;
} UsatMuteCount;

/** How a channel (from 1) stands. One with no speaker is never muted. */
UsatMuting usat_muting(const UsatLayout* layout, uint32_t channel);

static inline bool usat_is_silenced(UsatMuting muting) {
  return muting >= USAT_MUTING_MUTED;
}

/** Whether it is the speaker's own mute or solo. */
static inline bool usat_has_badge(UsatMuting muting) {
  return muting == USAT_MUTING_SOLO || muting == USAT_MUTING_MUTED;
}

/** Over both formats that are asked for. */
UsatMuteCount usat_count_mutes(const UsatDocument* document);

/** Append a sentence and a space for each side's solos and for its mutes, where it has any. */
void usat_describe_mutes(const UsatDocument* document, UsatText* text);

/** Clear them on both sides. Trims stay. */
void usat_clear_mutes(UsatDocument* document);

#endif
