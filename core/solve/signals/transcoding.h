// SPDX-License-Identifier: ISC

/**
 * The two formats of a transcoding, as the method sees them: input signals that encode directions,
 * and output signals that feed real or virtual speakers.
 */

#ifndef USAT_CORE_SOLVE_SIGNALS_TRANSCODING_H
#define USAT_CORE_SOLVE_SIGNALS_TRANSCODING_H

#include "core/format/encoder.h"
#include "core/model/settings.h"

enum {
  USAT_SPEAKERS_PER_HARMONIC = 6, ///< The virtual speakers of an Ambisonic output
  USAT_MAX_SPEAKERS = USAT_SPEAKERS_PER_HARMONIC * USAT_MAX_HARMONICS,
};

typedef struct {
  UsatSettings settings; ///< A copy, from which the formats borrow
  UsatFormat formats[USAT_N_SIDES];
  UsatEncoder* input;
  UsatEncoder* output;
  uint32_t n_speakers;
  UsatVector* speakers;
  UsatMatrix decoding; ///< Dspk, speakers by output signals; empty where the signals are speakers
  UsatVbap* vbap;      ///< Over a linear output's speakers
  bool is_flat;        ///< The speakers cover the horizon alone
  double floor_z;      ///< Otherwise they cover all above this height
} UsatTranscoding;

/** `*pair` is NULL on failure. */
UsatStatus usat_transcoding_new(const UsatSettings* settings, UsatTranscoding** transcoding,
                                UsatError* error);

void usat_transcoding_free(UsatTranscoding* transcoding);

/** Multiply output signals by Dspk, for the gain of each speaker. */
void usat_transcoding_decode(const UsatTranscoding* transcoding, const float* signals,
                             float* gains);

/** The pressure that an output signal makes at the centre: the sum of its speakers' gains. */
float usat_transcoding_pressure(const UsatTranscoding* transcoding, uint32_t signal);

#endif
