// SPDX-License-Identifier: ISC

/** Where formats match, users expect plain routing, which no optimiser would quite reach. */

#ifndef USAT_CORE_SOLVE_REFERENCE_MATCHING_H
#define USAT_CORE_SOLVE_REFERENCE_MATCHING_H

#include "core/solve/signals/transcoding.h"

/**
 * Apply keep_matched to a reference matrix: mark the columns that are to stay as they are, and make
 * them exact. Returns whether that is all of them, so that nothing is left to optimise.
 */
bool usat_keep_matched(const UsatTranscoding* transcoding, UsatMatrix* reference, bool* is_held);

/** Whether the reference already carries all that the input holds, as Ambisonic output can. */
bool usat_is_lossless(const UsatTranscoding* transcoding);

#endif
