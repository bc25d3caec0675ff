// SPDX-License-Identifier: ISC

/** The one step from what a file declares to a format, and from its channels to the format's. */

#ifndef USAT_CLI_SOUND_MATCH_H
#define USAT_CLI_SOUND_MATCH_H

#include "cli/sound/declaration.h"

enum { NO_CHANNEL = USAT_MAX_CHANNELS };

/** The declared channel (from 0) that feeds each of a format's, or NO_CHANNEL. */
typedef struct {
  uint32_t sources[USAT_MAX_CHANNELS];
  uint32_t head_locked[2];
  uint32_t n_unnamed; ///< Channels that the file does not name, and that took a speaker left over
} ChannelMap;

/** Each of `n_channels` feeds the channel of its own number. */
ChannelMap channel_map_straight(uint32_t n_channels);

/** The format that a file declares. */
typedef struct {
  bool is_playable; ///< False if it says nothing, or has A-format or a mix of kinds
  uint32_t number;  ///< USAT_FORMAT_CUSTOM for speakers that no standard format has
  UsatFormat format;
} DeclaredFormat;

void match_format(const Declaration* declaration, DeclaredFormat* declared);

/** List the speakers that a file declares, each on its own channel. False if it has no mains. */
bool match_layout(const Declaration* declaration, UsatLayout* layout);

/** Whether a layout has each channel about where the file has it. */
bool match_is_alike(const Declaration* declaration, const UsatLayout* layout);

/**
 * Map the file's channels onto a format, in whatever order that is; false if the file
 * contradicts it. This allows for more than match_format() does, as suits a user's choice:
 * speakers may stand a little off, and unnamed channels take any that are left, in WAVE order.
 */
bool match_channels(const Declaration* declaration, const UsatFormat* format, ChannelMap* map);

#endif
