// SPDX-License-Identifier: ISC

/**
 * Edits to the speakers of one side. Any but a trim, delay, polarity, mute or solo makes a new room
 * of a standard layout, and can fail only for that reason.
 */

#ifndef USAT_UI_MODEL_SPEAKERS_EDITING_H
#define USAT_UI_MODEL_SPEAKERS_EDITING_H

#include "ui/model/document.h"

/** The speakers asked for. Ambisonics, a moving object and linear formats have none. */
static inline const UsatLayout* usat_asked_layout(const UsatDocument* document, UsatSide side) {
  return &document->sides[side].format.layout;
}

/** The row of the main speaker that mirrors `row` from left to right, or USAT_NO_ROW. */
uint32_t usat_mirror_partner(const UsatLayout* layout, uint32_t row);

/** Replace a row. If it moves, then `partner`, which may be USAT_NO_ROW, moves as its image. */
UsatStatus usat_set_speaker(UsatDocument* document, UsatSide side, uint32_t row,
                            const UsatSpeaker* speaker, uint32_t partner, UsatError* error);

/** Whether the plugin has a channel left for another speaker. */
bool usat_can_add_speaker(const UsatDocument* document, UsatSide side);

/**
 * Add a last row, on the lowest free channel and in the widest gap of the horizon. On a side with
 * no speakers, it starts a room.
 */
UsatStatus usat_add_speaker(UsatDocument* document, UsatSide side, UsatError* error);

/** The others keep their channels. The only row stays. */
UsatStatus usat_remove_speaker(UsatDocument* document, UsatSide side, uint32_t row,
                               UsatError* error);

/** Add a room with a copy of the present speakers, or else with stereo's, and choose it. */
UsatStatus usat_start_room(UsatDocument* document, UsatSide side, UsatError* error);

#endif
