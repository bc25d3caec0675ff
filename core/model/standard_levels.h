// SPDX-License-Identifier: ISC

/**
 * Trims, delays, polarities, mutes and solos on standard layouts. Each layout has its own, in any
 * channel order.
 */

#ifndef USAT_CORE_MODEL_STANDARD_LEVELS_H
#define USAT_CORE_MODEL_STANDARD_LEVELS_H

#include "core/format/layout.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  USAT_MAX_STANDARD_LEVELS = 256, ///< Enough for every speaker of every standard layout
  USAT_STANDARD_LABEL_SIZE = 6,
};

typedef struct {
  uint32_t format; ///< Its number
  float trim_db;
  float delay_ms;
  char label[USAT_STANDARD_LABEL_SIZE];
  bool is_inverted;
  bool is_muted;
  bool is_solo;
} UsatStandardLevel;

/** A plain value, with an entry for each speaker of which usat_speaker_has_level(). */
typedef struct {
  uint32_t n_entries;
  UsatStandardLevel entries[USAT_MAX_STANDARD_LEVELS];
} UsatStandardLevels;

void usat_standard_level_give(const UsatStandardLevel* entry, UsatSpeaker* speaker);

/** Replace a format's entries with the levels of `layout`, which is that format's. */
void usat_standard_levels_take(UsatStandardLevels* levels, uint32_t format,
                               const UsatLayout* layout);

/** Set a format's entries in `layout`, which is that format's. Returns whether it has any. */
bool usat_standard_levels_give(const UsatStandardLevels* levels, uint32_t format,
                               UsatLayout* layout);

bool usat_standard_levels_equal(const UsatStandardLevels* a, const UsatStandardLevels* b);

#endif
