// SPDX-License-Identifier: ISC

/**
 * The two formats of a transcoding, as the method sees them: input signals that encode directions,
 * and output signals that feed real or virtual speakers.
 */

#ifndef USAT_CORE_SOLVE_SIGNALS_TRANSCODING_H
#define USAT_CORE_SOLVE_SIGNALS_TRANSCODING_H

#include "core/format/encoder.h"
#include "core/model/settings.h"
#include "core/solve/signals/panners.h"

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
  bool is_standard;    ///< The output is a standard layout, and the input has only standard places
  bool is_horizontal;  ///< The input is Ambisonics that cannot tell up from down
  UsatCoverage coverage; ///< The horizon alone, if so
  UsatVbapBlend panners; ///< Of a remapping
} UsatTranscoding;

/** `*transcoding` is NULL on failure. Binaural output has no speakers, and is refused. */
UsatStatus usat_transcoding_new(const UsatSettings* settings, UsatTranscoding** transcoding,
                                UsatError* error);

void usat_transcoding_free(UsatTranscoding* transcoding);

/** Whether the input is a sound field, and not speaker feeds or objects. */
static inline bool usat_transcoding_is_decoding(const UsatTranscoding* transcoding) {
  const UsatFormatKind kind = transcoding->input->format->kind;
  return kind == USAT_KIND_AMBISONICS || kind == USAT_KIND_LINEAR;
}

/** Whether auto-tune makes its decoder: from a sound field to speakers. */
static inline bool usat_transcoding_is_tuned_decoder(const UsatTranscoding* transcoding) {
  return usat_transcoding_is_decoding(transcoding) &&
         usat_encoder_is_discrete(transcoding->output) &&
         usat_settings_is_on(&transcoding->settings, USAT_AUTO_TUNE);
}

/** Whether it goes from speakers or objects to speakers. */
static inline bool usat_transcoding_is_remapping(const UsatTranscoding* transcoding) {
  return !usat_transcoding_is_decoding(transcoding) &&
         usat_encoder_is_discrete(transcoding->output);
}

/** Whether its search is bounded: a remapping with auto_tune. Every other search is free. */
static inline bool usat_transcoding_is_bounded(const UsatTranscoding* transcoding) {
  return usat_transcoding_is_remapping(transcoding) &&
         usat_settings_is_on(&transcoding->settings, USAT_AUTO_TUNE);
}

/** Where a source is meant to be heard. Only a remapping moves it, to suit the coverage. */
UsatVector usat_transcoding_target(const UsatTranscoding* transcoding, UsatVector source);

/** Multiply output signals by Dspk, for the gain of each speaker. */
void usat_transcoding_decode(const UsatTranscoding* transcoding, const float* signals,
                             float* gains);

/** The pressure that an output signal makes at the centre: the sum of its speakers' gains. */
float usat_transcoding_pressure(const UsatTranscoding* transcoding, uint32_t signal);

#endif
