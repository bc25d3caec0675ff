// SPDX-License-Identifier: ISC

/** Peak levels of the outputs, for a window's meters. */

#ifndef USAT_PLUGIN_METER_H
#define USAT_PLUGIN_METER_H

#include "core/base/attributes.h"

#include <stdint.h>

/** Raise each of `peaks` to the greatest magnitude in its channel, which may be NULL. */
USAT_REALTIME void usat_meter_run(float* peaks, float* const* channels, uint32_t n_channels,
                                  uint32_t n_frames);

#endif
