// SPDX-License-Identifier: ISC

#include "core/solve/pair.h"

#include "core/solve/least_squares.h"

#include <stdlib.h>
#include <string.h>

/** Speakers within this span of heights, about 10 degrees, make a flat layout. */
#define FLAT_SPAN 0.17

/** A layout that reaches this low, about -40 degrees, covers the whole sphere. */
#define FULL_SPHERE_Z (-0.64)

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
static UsatStatus decode_ambisonics(UsatPair* pair, UsatError* error) {
  const bool is_mixed =
      usat_settings_choice(&pair->settings, USAT_VIRTUAL_DECODER) == USAT_DECODER_MIXED;
  const uint32_t n_each = pair->n_speakers / (is_mixed ? 2 : 1);
  for (uint32_t first = 0; first < pair->n_speakers; first += n_each) {
    usat_spiral(pair->speakers + first, n_each);
  }
  UsatMatrix harmonics;
  UsatStatus status =
      usat_matrix_init(&harmonics, pair->n_speakers, pair->output->n_signals, error);
  if (status) {
    return status;
  }
  for (uint32_t p = 0; p < pair->n_speakers; ++p) {
    usat_encoder_signals(pair->output, pair->speakers[p], usat_matrix_row(&harmonics, p));
  }
  if (is_mixed) {
    weigh_for_mixed_decoders(&harmonics, pair->output->format->order);
    pair->decoding = harmonics;
    return USAT_OK;
  }
  status = usat_dual_basis(&pair->decoding, &harmonics, 0.0, error);
  usat_matrix_clear(&harmonics);
  return status;
}

static UsatStatus place_speakers(UsatPair* pair, UsatError* error) {
  const UsatEncoder* const output = pair->output;
  const bool is_ambisonic = output->format->kind == USAT_KIND_AMBISONICS;
  pair->n_speakers = is_ambisonic ? (uint32_t)fmax(USAT_SPEAKERS_PER_HARMONIC * output->n_signals,
                                                   MIN_VIRTUAL_SPEAKERS)
                                  : output->n_directions;
  pair->speakers = calloc(pair->n_speakers, sizeof(UsatVector));
  if (!pair->speakers) {
    return USAT_FAIL_MEMORY(error);
  }
  if (is_ambisonic) {
    return decode_ambisonics(pair, error);
  }
  memcpy(pair->speakers, output->directions, pair->n_speakers * sizeof(UsatVector));
  if (!output->format->linear) {
    return USAT_OK;
  }
  pair->vbap = usat_vbap_new(pair->speakers, pair->n_speakers);
  return pair->vbap ? usat_matrix_copy(&pair->decoding, &output->format->linear->gains, error)
                    : USAT_FAIL_MEMORY(error);
}

static void find_coverage(UsatPair* pair) {
  double lowest = 1.0;
  double highest = -1.0;
  for (uint32_t p = 0; p < pair->n_speakers; ++p) {
    lowest = fmin(lowest, pair->speakers[p].z);
    highest = fmax(highest, pair->speakers[p].z);
  }
  pair->is_flat = highest - lowest < FLAT_SPAN;
  pair->floor_z = lowest > FULL_SPHERE_Z ? lowest : -1.0;
}

static UsatStatus set_up(UsatPair* pair, const UsatSettings* settings, UsatError* error) {
  UsatStatus status = usat_settings_copy(&pair->settings, settings, error);
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    status = usat_settings_format(&pair->settings, side, &pair->formats[side], error);
  }
  if (status) {
    return status;
  }
  pair->input = usat_encoder_new(&pair->formats[USAT_INPUT]);
  pair->output = usat_encoder_new(&pair->formats[USAT_OUTPUT]);
  status = pair->input && pair->output ? place_speakers(pair, error) : USAT_FAIL_MEMORY(error);
  if (!status) {
    find_coverage(pair);
  }
  return status;
}

UsatStatus usat_pair_new(const UsatSettings* settings, UsatPair** pair, UsatError* error) {
  *pair = calloc(1, sizeof **pair);
  const UsatStatus status = *pair ? set_up(*pair, settings, error) : USAT_FAIL_MEMORY(error);
  if (status) {
    usat_pair_free(*pair);
    *pair = NULL;
  }
  return status;
}

void usat_pair_free(UsatPair* pair) {
  if (pair) {
    usat_vbap_free(pair->vbap);
    usat_matrix_clear(&pair->decoding);
    free(pair->speakers);
    usat_encoder_free(pair->output);
    usat_encoder_free(pair->input);
    usat_settings_clear(&pair->settings);
    free(pair);
  }
}

void usat_pair_decode(const UsatPair* pair, const float* signals, float* gains) {
  for (uint32_t p = 0; p < pair->n_speakers; ++p) {
    float gain = pair->decoding.values ? 0.0f : signals[p];
    for (uint32_t n = 0; n < pair->decoding.n_columns; ++n) {
      gain += usat_matrix_row(&pair->decoding, p)[n] * signals[n];
    }
    gains[p] = gain;
  }
}

float usat_pair_pressure(const UsatPair* pair, uint32_t signal) {
  float pressure = pair->decoding.values ? 0.0f : 1.0f;
  for (uint32_t p = 0; p < pair->decoding.n_rows; ++p) {
    pressure += usat_matrix_row(&pair->decoding, p)[signal];
  }
  return pressure;
}
