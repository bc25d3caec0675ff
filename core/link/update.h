// SPDX-License-Identifier: ISC

/**
 * The text in which the engine and its windows tell each other all that no port carries: a line
 * with the two numbers below, and a preset. It is never stored. [not the audio thread]
 */

#ifndef USAT_CORE_LINK_UPDATE_H
#define USAT_CORE_LINK_UPDATE_H

#include "core/base/text.h"
#include "core/model/settings.h"

typedef struct {
  /**
   * A window gives each edit a higher serial than any that it has seen, and the engine reports the
   * highest that it has taken. So a window can tell a late echo from news.
   */
  uint32_t serial;

  /** If false, the receiver keeps the HRTF set that it has, which is large and seldom changes. */
  bool has_hrtf_set;
} UsatUpdate;

UsatStatus usat_update_write(UsatUpdate update, const UsatSettings* settings, UsatText* text,
                             UsatError* error);

/**
 * As usat_settings_read(). `update` is filled even on failure. A plain preset is an update with
 * serial 0, which has an HRTF set if it holds one.
 */
UsatStatus usat_update_read(const char* bytes, size_t length, UsatUpdate* update,
                            UsatSettings* settings, UsatError* error);

/** Make `settings` share an HRTF set, or none, in place of its own. */
void usat_settings_share_hrtf_set(UsatSettings* settings, const UsatHrtf* hrtf_set);

#endif
