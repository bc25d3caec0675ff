// SPDX-License-Identifier: ISC

/** The standard formats, and their channel orders. */

#ifndef USAT_CORE_FORMAT_STANDARD_H
#define USAT_CORE_FORMAT_STANDARD_H

#include "core/format/format.h"
#include "core/format/position.h"

#include <stdbool.h>
#include <stdint.h>

/**
 * A format's number is the value of the in_format and out_format ports, and never changes.
 * Numbers run from 0 without a gap; these are the ones that code refers to.
 */
enum {
  USAT_FORMAT_CUSTOM = 0,
  USAT_FORMAT_AMBIX3 = 3,
  USAT_FORMAT_OBJECT = 43,
  USAT_FORMAT_BINAURAL = 54,
  USAT_N_FORMATS = 56,
};

typedef enum {
  USAT_ORDER_ITU,
  USAT_ORDER_WAVE,
  USAT_ORDER_FILM,
  USAT_ORDER_VST3,
  USAT_N_ORDERS,
} UsatChannelOrder;

/** The word for a format on the command line and in JSON, such as "7.1.4". */
USAT_REALTIME const char* usat_standard_name(uint32_t number);

/** Its name in menus, such as "AmbiX order 3". */
const char* usat_standard_label(uint32_t number);

/** 0 for USAT_FORMAT_CUSTOM. */
USAT_REALTIME uint32_t usat_standard_n_channels(uint32_t number);

/** Look up a name, or an ITU-R BS.2051 system such as "4+7+0", in any letter case. */
bool usat_standard_find(const char* name, uint32_t* number);

/** The widest Ambisonic or speaker format that fits in `n_channels`, which is at least 1. */
uint32_t usat_standard_widest(uint32_t n_channels);

/** Describe any format but USAT_FORMAT_CUSTOM. Only speaker formats heed `order`. */
void usat_standard_format(uint32_t number, UsatChannelOrder order, UsatFormat* format);

/** Whether `format` has the speakers of a standard format, in WAVE order. */
bool usat_standard_is_in_wave_order(uint32_t number, const UsatFormat* format);

/** The WAVE channel mask of the format in WAVE order, or 0 if a mask cannot describe it. */
uint32_t usat_standard_wave_mask(uint32_t number);

#endif
