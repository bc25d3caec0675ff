// SPDX-License-Identifier: ISC

/**
 * A first-order decoder for a left and a right speaker in front, with or without a centre. The
 * figures alone would leave it nearly mono, since that is what keeps the level even all round.
 */

#ifndef USAT_CORE_SOLVE_TUNING_STEREO_H
#define USAT_CORE_SOLVE_TUNING_STEREO_H

#include "core/solve/search/problem.h"

bool usat_is_first_order_to_stereo(const UsatTranscoding* transcoding);

/** How far a source at hard left or right is louder in its own speaker: the lesser of the two. */
double usat_stereo_separation_db(const UsatTranscoding* transcoding, const UsatMatrix* matrix);

/** Add weight to the sharpness of sources at the sides. */
void usat_stereo_widen(const UsatCloud* cloud, UsatWeights* weights);

#endif
