// SPDX-License-Identifier: ISC

/** How a format carries a source from any direction: the rows of the method's matrix G. */

#ifndef USAT_CORE_FORMAT_ENCODER_H
#define USAT_CORE_FORMAT_ENCODER_H

#include "core/format/format.h"
#include "core/format/panning/vbap.h"

/**
 * A format's signals are its channels without what is mere convention: Ambisonics is AmbiX, and
 * speakers come in order of direction, with no LFE and no gaps. Working on signals makes results
 * the same in every channel order and scaling. Read-only once made.
 */
typedef struct {
  const UsatFormat* format;
  uint32_t n_signals;
  uint32_t columns[USAT_MAX_CHANNELS]; ///< The channel, from 0, that carries each signal
  float scales[USAT_MAX_CHANNELS];     ///< That channel holds the signal times this
  UsatHarmonics harmonics;             ///< Of Ambisonics
  bool is_mixed_order;                 ///< Some components are absent: their signals are silent
  UsatVbap* vbap;                      ///< Of speakers and fixed objects
  uint32_t n_directions;
  UsatVector directions[]; ///< Of each speaker or fixed object, or of a linear format's rows
} UsatEncoder;

/** Borrows `format`, which must be valid and outlive the encoder. NULL if memory runs out. */
UsatEncoder* usat_encoder_new(const UsatFormat* format);

void usat_encoder_free(UsatEncoder* encoder);

/**
 * The gain of each signal for a source at a unit vector. Speakers are panned with VBAP; fixed
 * objects and linear formats use their nearest direction.
 */
void usat_encoder_signals(const UsatEncoder* encoder, UsatVector direction, float* gains);

/** The same for each of the usat_format_n_columns() columns of a matrix. */
void usat_encoder_gains(const UsatEncoder* encoder, UsatVector direction, float* gains);

/** Whether a source in this direction is among those that the format is made to carry. */
bool usat_encoder_covers(const UsatEncoder* encoder, UsatVector direction);

/** Whether each signal has a direction of its own. */
static inline bool usat_encoder_is_discrete(const UsatEncoder* encoder) {
  return encoder->vbap;
}

#endif
