// SPDX-License-Identifier: ISC

/** How a format carries a source from any direction: the rows of the method's matrix G. */

#ifndef USAT_CORE_FORMAT_ENCODER_H
#define USAT_CORE_FORMAT_ENCODER_H

#include "core/format/format.h"

typedef struct UsatEncoder UsatEncoder;

/** Borrows `format`, which must be valid and outlive the encoder. NULL if memory runs out. */
UsatEncoder* usat_encoder_new(const UsatFormat* format);

void usat_encoder_free(UsatEncoder* encoder);

/**
 * The usat_format_n_columns() gains of a source at a unit vector. Speakers are panned with VBAP and
 * leave LFE channels silent; fixed objects and linear formats use their nearest direction.
 */
void usat_encoder_gains(const UsatEncoder* encoder, UsatVector direction, float* gains);

#endif
