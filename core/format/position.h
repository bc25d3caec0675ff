// SPDX-License-Identifier: ISC

/**
 * The one table of speaker positions: where each stands, and what files and other tools call it.
 *
 * A name is an abbreviation ("Lrs", "BL", "RC_Lss"), whole words in any order and letter case
 * ("Left Rear Surround", "FrontLeft"), or a label of ITU-R BS.2051 ("M+030"). The last gives a
 * direction and no position.
 */

#ifndef USAT_CORE_FORMAT_POSITION_H
#define USAT_CORE_FORMAT_POSITION_H

#include "core/format/layout.h"

/** Standard layouts have no distance of their own. Only near-field compensation needs one. */
#define USAT_NOMINAL_DISTANCE_M 2.0f

enum { USAT_N_MASK_BITS = 18 };

// clang-format off
/** In WAVE order, by ffmpeg's names. The first USAT_N_MASK_BITS are the bits of a channel mask. */
typedef enum {
  USAT_POSITION_FL, USAT_POSITION_FR, USAT_POSITION_FC, USAT_POSITION_LFE,
  USAT_POSITION_BL, USAT_POSITION_BR, USAT_POSITION_FLC, USAT_POSITION_FRC,
  USAT_POSITION_BC, USAT_POSITION_SL, USAT_POSITION_SR, USAT_POSITION_TC,
  USAT_POSITION_TFL, USAT_POSITION_TFC, USAT_POSITION_TFR,
  USAT_POSITION_TBL, USAT_POSITION_TBC, USAT_POSITION_TBR,
  USAT_POSITION_LFE2, USAT_POSITION_TSL, USAT_POSITION_TSR,
  USAT_POSITION_BFC, USAT_POSITION_BFL, USAT_POSITION_BFR,
  USAT_POSITION_WL, USAT_POSITION_WR,
  USAT_POSITION_LS, USAT_POSITION_RS, ///< Surrounds that are called neither "side" nor "back"
  USAT_NO_POSITION,
} UsatPosition;
// clang-format on

/** A bit for each position. */
typedef uint32_t UsatPositionSet;

/** The position that a whole name stands for, whatever is beside it; or USAT_NO_POSITION. */
UsatPosition usat_position_of_name(const char* name);

/** The position of one of Core Audio's channel labels, or USAT_NO_POSITION. */
UsatPosition usat_position_of_caf_label(uint32_t label);

/** The name of the common ADM speaker AC_0001xxxx of ITU-R BS.2094-2, by its xxxx; or NULL. */
const char* usat_adm_speaker_name(uint32_t number);

/** The nominal direction of a label of ITU-R BS.2051, such as "U+030". */
bool usat_itu_label_direction(const char* name, double* azimuth_deg, double* elevation_deg);

/** Our own name for a position, such as "Lrs". */
const char* usat_position_label(UsatPosition position);

/** The bit of a mask that stands for a position, which is USAT_N_MASK_BITS or more if none does. */
uint32_t usat_position_mask_bit(UsatPosition position);

/** "Ls" is a side beside rear speakers, and a rear beside sides. Others stay as they are. */
UsatPosition usat_position_among(UsatPosition position, UsatPositionSet present);

/**
 * Give `speaker` the label, direction and role of a position. Surrounds and heights stand as in
 * 5.1.4 or as in 7.1.4, which depends on the positions `present`.
 */
void usat_position_place(UsatPosition position, UsatPositionSet present, UsatSpeaker* speaker);

/**
 * Make a layout of the names of up to USAT_MAX_CHANNELS channels. Each speaker has its name as its
 * label, and stands where that name means among the others. A name that is NULL or unknown leaves
 * a gap. Returns whether there is none.
 */
bool usat_layout_of_names(const char* const* names, uint32_t n_names, UsatLayout* layout);

/** What any label says, even one that is no whole name, such as "Left 3" or "Sub stage". */
typedef struct {
  int side;  ///< 1 for the left, -1 for the right, otherwise 0
  int depth; ///< 1 for the front, -1 for the back, otherwise 0
  bool is_front_centre;
  bool is_lfe;
  bool is_place; ///< It says any of these, or anything else about where the speaker stands
} UsatLabelHints;

UsatLabelHints usat_label_hints(const char* label);

#endif
