// SPDX-License-Identifier: ISC

/** The speaker positions that sound files know by name. */

#ifndef USAT_CLI_SOUND_POSITION_H
#define USAT_CLI_SOUND_POSITION_H

#include "core/format/layout.h"

enum { N_MASK_BITS = 18 };

// clang-format off
/** The first N_MASK_BITS are the bits of a WAVE channel mask. */
typedef enum {
  POSITION_FL, POSITION_FR, POSITION_FC, POSITION_LFE, POSITION_BL, POSITION_BR,
  POSITION_FLC, POSITION_FRC, POSITION_BC, POSITION_SL, POSITION_SR,
  POSITION_TC, POSITION_TFL, POSITION_TFC, POSITION_TFR, POSITION_TBL, POSITION_TBC, POSITION_TBR,
  POSITION_LFE2, POSITION_TSL, POSITION_TSR, POSITION_BFC, POSITION_BFL, POSITION_BFR,
  POSITION_WL, POSITION_WR,
  POSITION_LS, POSITION_RS, ///< Surrounds that are called neither "side" nor "back"
  N_POSITIONS,
} Position;
// clang-format on

/** Look up any of a position's usual names, such as "Lrs", "Lsr" or "BL", in any letter case. */
bool position_find(const char* name, Position* position);

bool position_is_lfe(Position position);

/** The bit of a mask that stands for a position, which is N_MASK_BITS or more if none does. */
uint32_t position_bit(Position position);

/** Whether a file may say `declared` where one of our layouts says `own`. */
bool position_stands_for(Position declared, Position own);

/**
 * Give `speaker` its label, role and direction. Surrounds and heights stand as in 5.1.4 or as in
 * 7.1.4, which depends on the positions `present`, a bit each.
 */
void position_place(Position position, uint32_t present, UsatSpeaker* speaker);

#endif
