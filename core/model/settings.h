// SPDX-License-Identifier: ISC

/** Everything that a user chooses. Settings belong to one thread at a time. */

#ifndef USAT_CORE_MODEL_SETTINGS_H
#define USAT_CORE_MODEL_SETTINGS_H

#include "core/binaural/hrtf.h"
#include "core/format/standard.h"
#include "core/model/custom.h"
#include "core/model/imported.h"
#include "core/model/parameters.h"
#include "core/model/standard_levels.h"

#include <stdbool.h>

typedef enum { USAT_INPUT, USAT_OUTPUT, USAT_N_SIDES } UsatSide;

typedef struct {
  float values[USAT_N_PARAMETERS]; ///< Each as usat_parameter_clamp() leaves it
  UsatCustomFormat custom[USAT_N_SIDES];
  UsatRooms rooms[USAT_N_SIDES]; ///< The project's other custom formats: see rooms.h
  UsatStandardLevels standard_levels[USAT_N_SIDES];
  UsatImportedMatrix imported;
  const UsatHrtf* hrtf;               ///< A share of it; NULL for the built-in one
  UsatComponentSet absent_components; ///< Those that a mixed-order Ambisonic input lacks

  /**
   * Empty, or rows of azimuth, elevation and a weight of 0 or more. Each direction in the cost
   * takes the weight of the nearest row.
   */
  UsatMatrix direction_weights;
} UsatSettings;

/** The defaults, with no custom formats. What `settings` held is overwritten, not released. */
void usat_settings_init(UsatSettings* settings);

/** Like usat_settings_init, with a deep copy of `source`. On failure it holds the defaults. */
UsatStatus usat_settings_copy(UsatSettings* settings, const UsatSettings* source, UsatError* error);

/** Release the matrices and return to the defaults. */
void usat_settings_clear(UsatSettings* settings);

/**
 * Overwrite the custom format of a side with `layout`; usat_settings_add_room() keeps the old one.
 * It does not choose "custom" for that side.
 */
void usat_settings_set_layout(UsatSettings* settings, UsatSide side, const UsatLayout* layout);

/**
 * Take the trims, mutes and solos of `layout`, an edited copy of the layout that
 * usat_settings_format() gives for the side. A standard format stays the one chosen.
 */
void usat_settings_set_levels(UsatSettings* settings, UsatSide side, const UsatLayout* layout);

/**
 * Set a parameter from a user's text, or leave all as it was. A format may be followed by an
 * order, as in "7.1:film", which is then set too.
 */
UsatStatus usat_settings_set(UsatSettings* settings, const char* symbol, const char* text,
                             UsatError* error);

/** Describe and check a side's format, which may borrow from `settings`. */
UsatStatus usat_settings_format(const UsatSettings* settings, UsatSide side, UsatFormat* format,
                                UsatError* error);

/** The same for both sides. */
UsatStatus usat_settings_formats(const UsatSettings* settings, UsatFormat formats[USAT_N_SIDES],
                                 UsatError* error);

/** Whether the input is a custom layout whose levels are idle. */
bool usat_settings_has_idle_levels(const UsatSettings* settings);

/** Whether the scene is rotated or mirrored. */
bool usat_settings_is_rotated(const UsatSettings* settings);

/** Whether labels decide where channels go, if the output is nearly a standard layout. */
bool usat_settings_use_labels(const UsatSettings* settings, const UsatFormat formats[USAT_N_SIDES]);

/** The HRTF set in effect, equalised if that is asked for; NULL for the built-in one. */
const UsatHrtf* usat_settings_hrtf(const UsatSettings* settings);

/** Whether both play the same HRTF set. */
bool usat_settings_same_hrtf(const UsatSettings* a, const UsatSettings* b);

/**
 * Whether one solution serves both. Distances, trims, labels that are not heeded, unused custom
 * formats and all parameters after USAT_STAGE_SOLVE may differ, and so may the HRTF set unless the
 * output is binaural. False if either has a format that is not valid.
 */
bool usat_settings_same_problem(const UsatSettings* a, const UsatSettings* b);

/** Whether all that no port can carry is the same: everything but `values`. */
bool usat_settings_same_custom(const UsatSettings* a, const UsatSettings* b);

/** Exchange all that no port can carry. */
void usat_settings_swap_custom(UsatSettings* a, UsatSettings* b);

static inline bool usat_settings_is_on(const UsatSettings* settings, UsatParameterId id) {
  return settings->values[id] > 0.0f;
}

static inline uint32_t usat_settings_choice(const UsatSettings* settings, UsatParameterId id) {
  return (uint32_t)settings->values[id];
}

static inline UsatParameterId usat_format_parameter(UsatSide side) {
  return side == USAT_INPUT ? USAT_IN_FORMAT : USAT_OUT_FORMAT;
}

static inline UsatParameterId usat_order_parameter(UsatSide side) {
  return side == USAT_INPUT ? USAT_IN_ORDER : USAT_OUT_ORDER;
}

/** "input" or "output". */
const char* usat_side_name(UsatSide side);

/** Whether what is heard is two channels: binaural output, or virtual speakers. */
static inline bool usat_settings_is_for_headphones(const UsatSettings* settings) {
  return usat_settings_choice(settings, USAT_OUT_FORMAT) == USAT_FORMAT_BINAURAL ||
         usat_settings_is_on(settings, USAT_HEADPHONES);
}

#endif
