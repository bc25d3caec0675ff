// SPDX-License-Identifier: ISC

/** Takes out of measurements what is common to all directions: speaker, ear canal, microphone. */

#ifndef USAT_CORE_BINAURAL_BUILT_IN_EQUALISER_H
#define USAT_CORE_BINAURAL_BUILT_IN_EQUALISER_H

#include "core/binaural/measurements.h"

/**
 * Make the mean power over all responses flat up to 16 kHz, in place, and restore the bass that the
 * measuring speaker lacked. The responses have up to USAT_FOURIER_MAX_BINS taps.
 */
void usat_equalise_diffuse_field(const UsatMeasurements* measured);

#endif
