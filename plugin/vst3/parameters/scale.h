// SPDX-License-Identifier: ISC

/**
 * A parameter's value as VST3 has it: normalised from 0 to 1, plain, and as text.
 *
 * Projects keep automation as normalised values, so these scales never change. A choice has a fixed
 * number of places, of which those beyond today's choices are reserved. `enabled` is inverted,
 * to be the host's bypass.
 */

#ifndef USAT_PLUGIN_VST3_PARAMETERS_SCALE_H
#define USAT_PLUGIN_VST3_PARAMETERS_SCALE_H

#include "core/model/parameters.h"

#include <stdbool.h>
#include <stddef.h>

/** The places of a choice or a switch, less one. 0 for a number. */
USAT_REALTIME uint32_t usat_scale_n_steps(UsatParameterId id);

/** The step, from 0 to `n_steps`, in whose share of the range a normalised value lies. */
USAT_REALTIME uint32_t usat_scale_step(double normalised, uint32_t n_steps);

USAT_REALTIME double usat_scale_normalised(UsatParameterId id, double value);

/**
 * The value, which for a choice may be a reserved place. Hosts keep normalised values as floats, so
 * numbers are rounded to the digits that survive that: 0 dB comes back as exactly 0.
 */
USAT_REALTIME float usat_scale_value(UsatParameterId id, double normalised);

/** From a value to the plain value that hosts show, and back: the same but for the bypass. */
USAT_REALTIME double usat_scale_plain(UsatParameterId id, double value);

/** A choice that has no meaning in this release, or none for this parameter. */
USAT_REALTIME bool usat_scale_is_reserved(UsatParameterId id, float value);

/** Without the unit, which hosts add. */
void usat_scale_print(UsatParameterId id, float value, char* text, size_t size);

/** Read what usat_scale_print() writes or the command takes. A number may have its unit. */
bool usat_scale_parse(UsatParameterId id, const char* text, float* value);

#endif
