// SPDX-License-Identifier: ISC

/** Colours for data on a dark ground, which stay apart for colour-blind readers. */

#ifndef USAT_CORE_PICTURE_COLOUR_H
#define USAT_CORE_PICTURE_COLOUR_H

#include "core/picture/theme.h"

typedef enum {
  USAT_RAMP_RISING,    ///< Dark violet through green to yellow (viridis), ever lighter
  USAT_RAMP_DIVERGING, ///< Light blue through dark grey to light orange, for values of either sign
} UsatColourRamp;

/** The colour at a position from 0 to 1, which is clamped. */
UsatInk usat_ramp_ink(UsatColourRamp ramp, double position);

/** A colour for each of several channels: Okabe and Ito's, lightened. They repeat after eight. */
UsatInk usat_series_ink(uint32_t index);

/** From `a` at a `share` of 0 to `b` at 1. It is opaque. */
UsatInk usat_mixed_ink(UsatInk a, UsatInk b, double share);

#endif
