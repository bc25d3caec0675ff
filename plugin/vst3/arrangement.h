// SPDX-License-Identifier: ISC

/** Speaker arrangements: masks with a bit for each channel of a bus, which come in rising order. */

#ifndef USAT_PLUGIN_VST3_ARRANGEMENT_H
#define USAT_PLUGIN_VST3_ARRANGEMENT_H

#include "core/format/standard.h"

#include <stdbool.h>
#include <stdint.h>

USAT_REALTIME uint32_t usat_arrangement_n_channels(uint64_t arrangement);

/** The format that a mask names exactly, and its channel order. False if it names none of ours. */
bool usat_arrangement_format(uint64_t arrangement, uint32_t* format, UsatChannelOrder* order);

/** The mask of a standard format, or 0 if it has none. */
uint64_t usat_arrangement_of_format(uint32_t format);

#endif
