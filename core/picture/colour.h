// SPDX-License-Identifier: ISC

/** Colours for data on a dark ground, which stay apart for colour-blind readers. */

#ifndef USAT_CORE_PICTURE_COLOUR_H
#define USAT_CORE_PICTURE_COLOUR_H

#include "core/picture/theme.h"

/** sRGB, each from 0 to 1. */
typedef struct {
  double red;
  double green;
  double blue;
} UsatColour;

typedef enum {
  USAT_RAMP_RISING,    ///< Dark violet through green to yellow (viridis), ever lighter
  USAT_RAMP_DIVERGING, ///< Light blue through dark grey to light orange, for values of either sign
} UsatColourRamp;

/** The colour at a position from 0 to 1, which is clamped. */
UsatColour usat_ramp_colour(UsatColourRamp ramp, double position);

/** A colour for each of several curves (Okabe and Ito's). They repeat after the eighth. */
UsatColour usat_series_colour(uint32_t index);

UsatInk usat_ink_of(UsatColour colour);

#endif
