// SPDX-License-Identifier: ISC

#include "core/solve/tuning/guard.h"

#include "core/base/number.h"

#define MIN_LEVEL_DB (-5.5)
#define MAX_LEVEL_DB 1.2

/** Output that a decoder will play leaves room for that decoder's own errors. */
#define MIN_ENCODED_LEVEL_DB (-4.0)
#define MAX_ENCODED_ERROR_DEG 10.0

/** A direction this near to the median plane has no side. */
#define CENTRE_Y 1e-6

enum { N_BLEND_STEPS = 16 };

/** How one input channel sounds. */
typedef struct {
  double energy;
  double balance; ///< The share of the energy on the channel's side, less that on the other
  double lean;    ///< How far the energy vector reaches towards that side
  double error_deg;
} Sound;

static double side_of(UsatVector direction) {
  return (direction.y > CENTRE_Y) - (direction.y < -CENTRE_Y);
}

static Sound listen_to(const UsatTranscoding* transcoding, const float* signals,
                       UsatVector source) {
  float gains[USAT_MAX_SPEAKERS];
  usat_transcoding_decode(transcoding, signals, gains);
  double energy = 1e-12;
  double balance = 0.0;
  UsatVector intensity = {0};
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    const double share = gains[p] * gains[p];
    energy += share;
    balance += share * side_of(transcoding->speakers[p]);
    intensity = usat_moved(intensity, transcoding->speakers[p], share);
  }
  const double side = side_of(source) / energy;
  return (Sound){energy, side * balance, side * intensity.y, usat_angle_deg(intensity, source)};
}

static bool is_in_place(const UsatTranscoding* transcoding, Sound sound, Sound classic) {
  if (!usat_encoder_is_discrete(transcoding->output)) {
    return sound.error_deg <= classic.error_deg + MAX_ENCODED_ERROR_DEG;
  }
  return sound.balance >= fmin(classic.balance, 0) && sound.lean >= fmin(classic.lean, 0);
}

/** Blends in as little of the classic signals as puts the channel in its place. */
static void mend(const UsatTranscoding* transcoding, UsatVector source, const float* classic,
                 float* signals) {
  const uint32_t n_signals = transcoding->output->n_signals;
  const Sound limit = listen_to(transcoding, classic, source);
  Sound sound = listen_to(transcoding, signals, source);
  const bool is_lost = sound.energy < 1e-4;
  const double min_db =
      usat_encoder_is_discrete(transcoding->output) ? MIN_LEVEL_DB : MIN_ENCODED_LEVEL_DB;
  const double level =
      usat_clamp(sqrt(sound.energy), usat_gain_of_db(min_db), usat_gain_of_db(MAX_LEVEL_DB));
  for (uint32_t n_left = is_lost ? 1 : N_BLEND_STEPS;
       n_left && (is_lost || !is_in_place(transcoding, sound, limit)); --n_left) {
    for (uint32_t n = 0; n < n_signals; ++n) {
      signals[n] += (classic[n] - signals[n]) / (float)n_left;
    }
    sound = listen_to(transcoding, signals, source);
  }
  for (uint32_t n = 0; n < n_signals; ++n) {
    signals[n] = (float)(signals[n] * level / sqrt(sound.energy));
  }
}

UsatStatus usat_guard_channels(const UsatProblem* problem, const UsatMatrix* reference,
                               UsatMatrix* matrix, UsatError* error) {
  const UsatTranscoding* const transcoding = problem->transcoding;
  if (!usat_encoder_is_discrete(transcoding->input)) {
    return USAT_OK;
  }
  for (uint32_t m = 0; m < matrix->n_columns; ++m) {
    float classic[USAT_MAX_CHANNELS] = {0};
    float signals[USAT_MAX_CHANNELS] = {0};
    for (uint32_t n = 0; n < matrix->n_rows; ++n) {
      classic[n] = usat_matrix_row(reference, n)[m];
      signals[n] = usat_matrix_row(matrix, n)[m];
    }
    mend(transcoding, transcoding->input->directions[m], classic, signals);
    for (uint32_t n = 0; n < matrix->n_rows; ++n) {
      usat_matrix_row(matrix, n)[m] = signals[n];
    }
  }
  // Mirrored columns sum their speakers in different orders, and so round differently.
  return usat_symmetry_impose(&problem->symmetry, matrix, error);
}
