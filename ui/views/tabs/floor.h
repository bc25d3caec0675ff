// SPDX-License-Identifier: ISC

/** What the plan and the 3D view agree on. */

#ifndef USAT_UI_VIEWS_TABS_FLOOR_H
#define USAT_UI_VIEWS_TABS_FLOOR_H

#include "core/format/layout.h"

/** The probe moves on a sphere of this share of the reach, outside all speakers. */
#define USAT_PROBE_SHARE 0.95

/** How far from the listener a picture of the room goes. */
double usat_floor_reach_m(const UsatLayout* layout);

/** 1, 2 or 5 times a power of ten, which gives two to five rings. */
double usat_ring_step_m(double reach_m);

#endif
