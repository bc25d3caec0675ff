// SPDX-License-Identifier: ISC

/** The one way to match channels to speakers: for sound files, stems, matrices and downmixes. */

#ifndef USAT_CORE_FORMAT_MATCH_H
#define USAT_CORE_FORMAT_MATCH_H

#include "core/format/position.h"

/** Directions this near are the same. */
#define USAT_SAME_DIRECTION_DEG 1.0

/** Speakers this far apart are not the same by any name: quad's Ls is no side. */
#define USAT_SAME_NAME_DEG 30.0

/** From the best to the worst. */
typedef enum {
  USAT_MATCH_SAME,    ///< The same direction, or else the same position by name
  USAT_MATCH_SYNONYM, ///< A name that is often used for the other, as "BL" is for "Ls"; any LFE
  USAT_MATCH_NEAR,    ///< Only near it
  USAT_MATCH_NONE,
} UsatMatchQuality;

/** {0} matches only the same directions, and LFEs. */
typedef struct {
  double named_deg; ///< Names count for speakers less than this far apart
  double near_deg;  ///< Any free speaker less than this far away will do, if there is no better

  /** The channels come from usat_layout_of_names(), so a position counts by its name alone. */
  bool has_names_only;

  /** A channel that is left over may join another on a speaker that is the same as itself. */
  bool may_share;
} UsatMatchRules;

/** By row of the channels' layout. */
typedef struct {
  const UsatSpeaker* speakers[USAT_MAX_CHANNELS]; ///< Into the speakers' layout; NULL for none
  UsatMatchQuality qualities[USAT_MAX_CHANNELS];
} UsatMatch;

/**
 * Give each of `channels` one of `speakers`, the best pairs first, and return the worst quality.
 * Nothing but an LFE matches an LFE. Among equals, a channel keeps its number, or else its order.
 */
UsatMatchQuality usat_match_speakers(const UsatLayout* channels, const UsatLayout* speakers,
                                     UsatMatchRules rules, UsatMatch* match);

/**
 * The standard format that has just the speakers of `named`, by their names or synonyms and in any
 * order; or USAT_FORMAT_CUSTOM.
 */
uint32_t usat_match_standard(const UsatLayout* named);

#endif
