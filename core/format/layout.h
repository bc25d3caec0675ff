// SPDX-License-Identifier: ISC

/** A speaker layout: a plain value that may be copied by assignment. */

#ifndef USAT_CORE_FORMAT_LAYOUT_H
#define USAT_CORE_FORMAT_LAYOUT_H

#include "core/base/error.h"
#include "core/format/direction.h"

#include <stdbool.h>
#include <stdint.h>

enum { USAT_LABEL_SIZE = 32, USAT_NAME_SIZE = 96 };

#define USAT_MIN_DISTANCE_M 0.01f
#define USAT_MAX_DISTANCE_M 50.0f
#define USAT_MIN_TRIM_DB (-60.0f)
#define USAT_MAX_TRIM_DB 12.0f
#define USAT_MAX_DELAY_MS 100.0f

typedef struct {
  char label[USAT_LABEL_SIZE]; ///< One line of UTF-8; may be empty
  float azimuth_deg;           ///< -180 to 180
  float elevation_deg;         ///< -90 to 90
  float distance_m;            ///< From the listener; 1 where a file gives none
  float trim_db;
  float delay_ms;   ///< Of an output, on top of what its distance calls for
  uint32_t channel; ///< From 1. No two speakers share one; there may be gaps
  bool is_lfe;      ///< An LFE channel or a subwoofer, whose direction no matrix heeds
  bool is_muted;
  bool is_solo;
  bool is_inverted; ///< Of an output, in polarity
} UsatSpeaker;

typedef struct {
  char name[USAT_NAME_SIZE]; ///< One line of UTF-8; may be empty
  uint32_t n_speakers;
  UsatSpeaker speakers[USAT_MAX_CHANNELS]; ///< In any order
} UsatLayout;

UsatVector usat_speaker_direction(const UsatSpeaker* speaker);

/** Set the direction from any finite angles: the azimuth wraps, the elevation folds over a pole. */
void usat_speaker_set_direction(UsatSpeaker* speaker, double azimuth_deg, double elevation_deg);

/**
 * Check ranges and channels, and that at least one speaker is no LFE. On failure the message names
 * the row, counting from 1, and `bad_row` (which may be NULL) is its index, or UINT32_MAX if the
 * fault is in no one row.
 */
UsatStatus usat_layout_check(const UsatLayout* layout, uint32_t* bad_row, UsatError* error);

/** The highest channel in use. */
uint32_t usat_layout_n_channels(const UsatLayout* layout);

/** The speaker on a channel (from 1), or NULL in a gap. */
const UsatSpeaker* usat_layout_speaker_on(const UsatLayout* layout, uint32_t channel);

uint32_t usat_layout_n_lfes(const UsatLayout* layout);

static inline uint32_t usat_layout_n_mains(const UsatLayout* layout) {
  return layout->n_speakers - usat_layout_n_lfes(layout);
}

/** List the directions of the speakers that are no LFE, and count them. */
uint32_t usat_layout_mains(const UsatLayout* layout, UsatVector* directions);

/**
 * Write the gains of trim, mute and solo, by channel from 0. Channels with no speaker are
 * left as they are.
 */
void usat_layout_levels(const UsatLayout* layout, float* gains);

/** Whether a speaker has a trim, a delay, an inverted polarity, a mute or a solo. */
static inline bool usat_speaker_has_level(const UsatSpeaker* speaker) {
  return speaker->trim_db != 0.0f || speaker->delay_ms != 0.0f || speaker->is_inverted ||
         speaker->is_muted || speaker->is_solo;
}

/** Whether everything is the same, names and order included. */
bool usat_layout_equals(const UsatLayout* a, const UsatLayout* b);

/** Whether every channel has the same direction and role, which is all that a matrix rests on. */
bool usat_layout_same_geometry(const UsatLayout* a, const UsatLayout* b);

#endif
