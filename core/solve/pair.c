// SPDX-License-Identifier: ISC

#include "core/solve/pair.h"

#include "core/solve/least_squares.h"

#include <stdlib.h>
#include <string.h>

/** Speakers within this span of heights, about 10 degrees, make a flat layout. */
#define FLAT_SPAN 0.17

/** A layout that reaches this low, about -40 degrees, covers the whole sphere. */
#define FULL_SPHERE_Z (-0.64)

enum { MIN_VIRTUAL_SPEAKERS = 64 };

/** Virtual speakers go all round: a part of the sphere left unwatched would be free to blow up. */
static UsatStatus decode_ambisonics(UsatPair* pair, UsatError* error) {
  usat_spiral(pair->speakers, pair->n_speakers);
  UsatMatrix harmonics;
  UsatStatus status = usat_matrix_init(&harmonics, pair->n_speakers, pair->output->n_signals, error);
  if (status) {
    return status;
  }
  for (uint32_t p = 0; p < pair->n_speakers; ++p) {
    usat_encoder_signals(pair->output, pair->speakers[p], usat_matrix_row(&harmonics, p));
  }
  if (usat_settings_choice(&pair->settings, USAT_VIRTUAL_DECODER) == USAT_DECODER_MAX_RE) {
    usat_weigh_for_max_re(&harmonics, pair->output->format->order);
    usat_matrix_scale(&harmonics, 1 / sqrt(pair->n_speakers));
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
  pair->n_speakers =
      is_ambisonic ? (uint32_t)fmax(4 * output->n_signals, MIN_VIRTUAL_SPEAKERS) : output->n_directions;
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

float usat_pair_pressure(const UsatPair* pair, uint32_t signal) {
  float pressure = pair->decoding.values ? 0.0f : 1.0f;
  for (uint32_t p = 0; p < pair->decoding.n_rows; ++p) {
    pressure += usat_matrix_row(&pair->decoding, p)[signal];
  }
  return pressure;
}
