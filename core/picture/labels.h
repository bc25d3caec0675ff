// SPDX-License-Identifier: ISC

/** Numbers, channel names and mutes, as every picture writes them. */

#ifndef USAT_CORE_PICTURE_LABELS_H
#define USAT_CORE_PICTURE_LABELS_H

#include "core/format/layout.h"
#include "core/picture/scene.h"

typedef struct {
  char text[48];
} UsatNumberText;

/** With a true minus sign, and with no sign if it rounds to zero. */
UsatNumberText usat_number_text(double value, int n_decimals, const char* unit);

/** A gain in dB, with a plus sign if it is a boost. */
UsatNumberText usat_level_text(double level_db, int n_decimals);

/** Replace a channel's label with its number if it is empty or wider than `width`. */
void usat_shorten_label(const UsatScene* scene, UsatFont font, double width, uint32_t channel,
                        char label[USAT_LABEL_SIZE]);

typedef enum {
  USAT_MUTING_NONE,
  USAT_MUTING_SOLO,
  USAT_MUTING_MUTED,
  USAT_MUTING_BY_SOLO, ///< It is silent because another speaker is in solo
} UsatMuting;

/** How a channel (from 1) stands. One with no speaker is never muted. */
UsatMuting usat_muting(const UsatLayout* layout, uint32_t channel);

static inline bool usat_is_silenced(UsatMuting muting) {
  return muting >= USAT_MUTING_MUTED;
}

/** Whether it is the speaker's own mute or solo. */
static inline bool usat_has_badge(UsatMuting muting) {
  return muting == USAT_MUTING_SOLO || muting == USAT_MUTING_MUTED;
}

/** The colour of a mute or a solo, and otherwise `plain`, or a faint one for a silent channel. */
UsatInk usat_muting_ink(UsatMuting muting, UsatInk plain);

/** The badge of a mute or a solo, with its letter if that fits. Otherwise it draws nothing. */
void usat_draw_muting(UsatScene* scene, UsatRect box, UsatMuting muting);

#endif
