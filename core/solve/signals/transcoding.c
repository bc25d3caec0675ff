// SPDX-License-Identifier: ISC

#include "core/solve/signals/transcoding.h"

#include "core/format/nominal.h"
#include "core/solve/signals/least_squares.h"

#include <stdlib.h>
#include <string.h>

enum { MIN_VIRTUAL_SPEAKERS = 96 };

/**
 * The share of the energy that goes through a basic decoder rather than a max-rE one. Judged
 * through max-rE alone, the search would misuse the high degrees, which that decoder hardly hears.
 */
#define BASIC_SHARE 0.2

/** Turns two like sets of speakers' harmonics into a max-rE decoder and a basic one. */
static void weigh_for_mixed_decoders(UsatMatrix* decoding, uint32_t order) {
  const uint32_t n_each = decoding->n_rows / 2;
  UsatMatrix max_re = {n_each, decoding->n_columns, decoding->values};
  usat_weigh_for_max_re(&max_re, order);
  usat_matrix_scale(&max_re, sqrt((1 - BASIC_SHARE) / n_each));
  for (uint32_t acn = 0; acn < decoding->n_columns; ++acn) {
    const double weight =
        (2 * usat_harmonic_degree(acn) + 1) * sqrt(BASIC_SHARE / n_each / decoding->n_columns);
    for (uint32_t p = n_each; p < decoding->n_rows; ++p) {
      usat_matrix_row(decoding, p)[acn] *= (float)weight;
    }
  }
}

/** Virtual speakers go all round: a part of the sphere left unwatched would be free to blow up. */
static UsatStatus decode_ambisonics(UsatTranscoding* transcoding, UsatError* error) {
  const bool is_mixed =
      usat_settings_choice(&transcoding->settings, USAT_VIRTUAL_DECODER) == USAT_DECODER_MIXED;
  const uint32_t n_each = transcoding->n_speakers / (is_mixed ? 2 : 1);
  for (uint32_t first = 0; first < transcoding->n_speakers; first += n_each) {
    usat_fibonacci_sphere(transcoding->speakers + first, n_each);
  }
  UsatMatrix harmonics;
  UsatStatus status =
      usat_matrix_init(&harmonics, transcoding->n_speakers, transcoding->output->n_signals, error);
  if (status) {
    return status;
  }
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    usat_encoder_signals(transcoding->output, transcoding->speakers[p],
                         usat_matrix_row(&harmonics, p));
  }
  if (is_mixed) {
    weigh_for_mixed_decoders(&harmonics, transcoding->output->format->order);
    transcoding->decoding = harmonics;
    return USAT_OK;
  }
  status = usat_dual_basis(&transcoding->decoding, &harmonics, 0.0, error);
  usat_matrix_clear(&harmonics);
  return status;
}

static UsatStatus place_speakers(UsatTranscoding* transcoding, UsatError* error) {
  const UsatEncoder* const output = transcoding->output;
  const bool is_ambisonic = output->format->kind == USAT_KIND_AMBISONICS;
  transcoding->n_speakers =
      is_ambisonic
          ? (uint32_t)fmax(USAT_SPEAKERS_PER_HARMONIC * output->n_signals, MIN_VIRTUAL_SPEAKERS)
          : output->n_directions;
  transcoding->speakers = calloc(transcoding->n_speakers, sizeof(UsatVector));
  if (!transcoding->speakers) {
    return USAT_FAIL_MEMORY(error);
  }
  if (is_ambisonic) {
    return decode_ambisonics(transcoding, error);
  }
  memcpy(transcoding->speakers, output->directions, transcoding->n_speakers * sizeof(UsatVector));
  if (!output->format->linear) {
    return USAT_OK;
  }
  transcoding->vbap = usat_vbap_new(transcoding->speakers, transcoding->n_speakers);
  return transcoding->vbap
             ? usat_matrix_copy(&transcoding->decoding, &output->format->linear->gains, error)
             : USAT_FAIL_MEMORY(error);
}

/** Whether the input can tell up from down. Horizontal Ambisonics cannot. */
static bool has_height(const UsatFormat* input) {
  bool has_some = input->kind != USAT_KIND_AMBISONICS;
  for (uint32_t acn = 0; !has_some && acn < input->n_channels; ++acn) {
    has_some = usat_harmonic_is_odd(acn, USAT_MIRROR_UP_DOWN) &&
               !usat_component_set_has(input->absent, acn);
  }
  return has_some;
}

/** Whether it has exactly the labels and places of a standard layout. */
static bool is_nominal(const UsatFormat* format) {
  UsatLayout nominal;
  return usat_nominal_layout(&format->layout, &nominal) > 0 &&
         usat_layout_equals(&nominal, &format->layout);
}

static UsatStatus set_up_remapping(UsatTranscoding* transcoding, UsatError* error) {
  const UsatFormat* const formats = transcoding->formats;
  transcoding->is_standard = usat_settings_use_labels(&transcoding->settings, formats) &&
                             is_nominal(&formats[USAT_OUTPUT]) &&
                             usat_has_standard_places(&formats[USAT_INPUT].layout);
  return usat_vbap_blend_init(&transcoding->panners, &transcoding->coverage, transcoding->speakers,
                              transcoding->n_speakers)
             ? USAT_OK
             : USAT_FAIL_MEMORY(error);
}

static UsatStatus set_up(UsatTranscoding* transcoding, const UsatSettings* settings,
                         UsatError* error) {
  UsatStatus status = usat_settings_copy(&transcoding->settings, settings, error);
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    status = usat_settings_format(&transcoding->settings, side, &transcoding->formats[side], error);
  }
  if (status) {
    return status;
  }
  if (transcoding->formats[USAT_OUTPUT].kind == USAT_KIND_BINAURAL) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "binaural output has no speakers to judge; choose a speaker layout");
  }
  transcoding->input = usat_encoder_new(&transcoding->formats[USAT_INPUT]);
  transcoding->output = usat_encoder_new(&transcoding->formats[USAT_OUTPUT]);
  status = transcoding->input && transcoding->output ? place_speakers(transcoding, error)
                                                     : USAT_FAIL_MEMORY(error);
  transcoding->is_horizontal = !has_height(&transcoding->formats[USAT_INPUT]);
  if (!status && !transcoding->is_horizontal) {
    transcoding->coverage = usat_coverage_of(transcoding->speakers, transcoding->n_speakers);
  }
  if (!status && usat_transcoding_is_remapping(transcoding)) {
    status = set_up_remapping(transcoding, error);
  }
  return status;
}

UsatStatus usat_transcoding_new(const UsatSettings* settings, UsatTranscoding** transcoding,
                                UsatError* error) {
  *transcoding = calloc(1, sizeof **transcoding);
  const UsatStatus status =
      *transcoding ? set_up(*transcoding, settings, error) : USAT_FAIL_MEMORY(error);
  if (status) {
    usat_transcoding_free(*transcoding);
    *transcoding = NULL;
  }
  return status;
}

void usat_transcoding_free(UsatTranscoding* transcoding) {
  if (transcoding) {
    usat_vbap_blend_clear(&transcoding->panners);
    usat_vbap_free(transcoding->vbap);
    usat_matrix_clear(&transcoding->decoding);
    free(transcoding->speakers);
    usat_encoder_free(transcoding->output);
    usat_encoder_free(transcoding->input);
    usat_settings_clear(&transcoding->settings);
    free(transcoding);
  }
}

UsatVector usat_transcoding_target(const UsatTranscoding* transcoding, UsatVector source) {
  return usat_transcoding_is_remapping(transcoding)
             ? usat_coverage_target(&transcoding->coverage, source)
             : source;
}

void usat_transcoding_decode(const UsatTranscoding* transcoding, const float* signals,
                             float* gains) {
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    float gain = transcoding->decoding.values ? 0.0f : signals[p];
    for (uint32_t n = 0; n < transcoding->decoding.n_columns; ++n) {
      gain += usat_matrix_row(&transcoding->decoding, p)[n] * signals[n];
    }
    gains[p] = gain;
  }
}

float usat_transcoding_pressure(const UsatTranscoding* transcoding, uint32_t signal) {
  float pressure = transcoding->decoding.values ? 0.0f : 1.0f;
  for (uint32_t p = 0; p < transcoding->decoding.n_rows; ++p) {
    pressure += usat_matrix_row(&transcoding->decoding, p)[signal];
  }
  return pressure;
}
