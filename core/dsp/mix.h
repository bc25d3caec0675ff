// SPDX-License-Identifier: ISC

/**
 * A matrix, packed for the kernels with its zero rows and columns left out.
 *
 * Two rows that differ only in signs are mirrors, as are a left and a right speaker of an Ambisonic
 * decoder. They are worked out for the price of one: an even part, from the columns on which they
 * agree, plus and minus an odd part, from the others.
 */

#ifndef USAT_CORE_DSP_MIX_H
#define USAT_CORE_DSP_MIX_H

#include "core/base/matrix.h"

#include <stdbool.h>
#include <stdint.h>

enum { USAT_GROUP_ROWS = 6 };

/** Rows that use much the same columns, so that a kernel loads each sample once for them all. */
typedef struct {
  uint32_t n_rows;
  uint32_t rows[USAT_GROUP_ROWS];
  bool is_odd; ///< Its sums are odd parts, and its rows already hold the even ones
  uint32_t mirrors[USAT_GROUP_ROWS]; ///< Of the rows of an odd group
  uint32_t n_columns;
  uint32_t* offsets; ///< Of each column's samples, in bytes from the start of the source bus
  float* gains;      ///< Column after column
} UsatMixGroup;

/** {0} has no rows. */
typedef struct {
  uint32_t n_rows;
  uint32_t n_groups;
  UsatMixGroup* groups; ///< The odd ones come last
} UsatMix;

/**
 * Pack `gains`, which weigh each channel's samples, and `low_gains`, which weigh its low band and
 * are empty or of the same shape. Neither side has more than USAT_MAX_CHANNELS. Empty on failure.
 */
UsatStatus usat_mix_init(UsatMix* mix, const UsatMatrix* gains, const UsatMatrix* low_gains,
                         UsatError* error);

/** Release the groups and return to {0}. */
void usat_mix_clear(UsatMix* mix);

#endif
