// SPDX-License-Identifier: ISC

/** Edits to the speakers of one side. The first turns a standard layout into a custom one. */

#ifndef USAT_UI_MODEL_EDITING_H
#define USAT_UI_MODEL_EDITING_H

#include "ui/model/document.h"

/** The speakers asked for. Ambisonics, a moving object and linear formats have none. */
static inline const UsatLayout* usat_asked_layout(const UsatDocument* document, UsatSide side) {
  return &document->sides[side].format.layout;
}

/** The row of the main speaker that mirrors `row` from left to right, or USAT_NO_ROW. */
uint32_t usat_mirror_partner(const UsatLayout* layout, uint32_t row);

/** Replace a row. If it moves, then `partner`, which may be USAT_NO_ROW, moves as its image. */
void usat_edit_speaker(UsatDocument* document, UsatSide side, uint32_t row,
                       const UsatSpeaker* speaker, uint32_t partner);

/** Whether the plugin has a channel left for another speaker. */
bool usat_can_add_speaker(const UsatDocument* document, UsatSide side);

/** Add a last row, on the lowest free channel and in the widest gap of the horizon. */
void usat_add_speaker(UsatDocument* document, UsatSide side);

/** The others keep their channels. The only row stays. */
void usat_remove_speaker(UsatDocument* document, UsatSide side, uint32_t row);

/** Choose a format. A custom one that is still empty starts from the present speakers, or stereo.
 */
void usat_choose_format(UsatDocument* document, UsatSide side, uint32_t number);

#endif
