// SPDX-License-Identifier: ISC

/** What a preset sets, and what it leaves alone: the one rule for every menu of presets. */

#ifndef USAT_CORE_MODEL_PRESET_H
#define USAT_CORE_MODEL_PRESET_H

#include "core/model/settings.h"

#include <stdbool.h>

/** The parameters to which a preset gives a value, as against leaving them at their defaults. */
typedef struct {
  bool has[USAT_N_PARAMETERS];
} UsatGiven;

/** If not, the preset is a character such as "smooth", which goes with any pair of formats. */
bool usat_preset_names_formats(const UsatGiven* given);

/**
 * Whether a preset sets a parameter, to its own value or to the default.
 *
 * Any preset sets the method, focus and coefficients, so that it undoes the last. One that names
 * formats also sets the formats, levels and room. The channel orders, the gain, the source,
 * rotation and the output's switches change only if it gives them; mute, dim and the host's
 * parameters never do.
 */
bool usat_preset_sets(const UsatGiven* given, UsatParameterId id);

/**
 * Apply a preset, or leave all as it was. Its custom formats are added as rooms, so none is lost.
 * Its imported matrix, HRTF set and levels for a standard layout replace ours only if it has them.
 */
UsatStatus usat_settings_apply_preset(UsatSettings* settings, const UsatSettings* preset,
                                      const UsatGiven* given, UsatError* error);

/** Whether `settings` are as the preset would leave them, but for the live controls and rooms kept.
 */
bool usat_settings_match_preset(const UsatSettings* settings, const UsatSettings* preset,
                                const UsatGiven* given);

#endif
