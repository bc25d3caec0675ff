// SPDX-License-Identifier: ISC

/**
 * Diffuse-field equalisation, which takes out of an HRTF set what all directions have in common:
 * the measuring speaker, the ear canal and the microphone. [not the audio thread]
 */

#ifndef USAT_CORE_BINAURAL_EQUALISER_H
#define USAT_CORE_BINAURAL_EQUALISER_H

#include "core/binaural/hrtf.h"

/**
 * Write the set's HRIRs, in the order of its `taps`, with a flat diffuse-field response up to
 * 16 kHz and the bass that the measuring speaker lacked. Returns the set's `colouration_db`.
 */
float usat_equalise_diffuse_field(const UsatHrtf* hrtf, float* hrirs);

#endif
