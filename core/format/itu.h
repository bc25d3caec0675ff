// SPDX-License-Identifier: ISC

/** The fixed matrices of ITU-R BS.2127, between the speaker systems of ITU-R BS.2051. */

#ifndef USAT_CORE_FORMAT_ITU_H
#define USAT_CORE_FORMAT_ITU_H

#include "core/format/format.h"

#include <stdbool.h>

/**
 * Whether both formats are BS.2051 systems; the input may also be mono. A system is known by its
 * main speakers, in any channel order and anywhere in the ranges that BS.2051 gives them. It may
 * have up to two LFE channels, or none.
 */
bool usat_itu_covers(const UsatFormat* input, const UsatFormat* output);

/**
 * Make the matrix, with a row for each output channel and a column for each input channel. What
 * `matrix` held is overwritten, not released. For a pair that is not covered it is empty, the
 * status is USAT_ERROR_UNSUPPORTED, and the message names the side at fault.
 */
UsatStatus usat_itu_matrix(const UsatFormat* input, const UsatFormat* output, UsatMatrix* matrix,
                           UsatError* error);

#endif
