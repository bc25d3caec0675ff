// SPDX-License-Identifier: ISC

#include "core/binaural/thinning.h"

#include <stdlib.h>

/** The cosine of a quarter of a degree, within which two directions are one. */
#define SAME_DIRECTION 0.99999

typedef struct {
  const UsatMeasurement* measurement;
  UsatVector direction;
  double cosine; ///< The cosine of the angle to the nearest that is kept
} Candidate;

typedef struct {
  Candidate* candidates;
  uint32_t n_candidates;
  const UsatMeasurement** kept;
  uint32_t n_kept;
} Choice;

static bool is_silent(const float* taps, uint32_t n_taps) {
  for (uint32_t i = 0; i < n_taps; ++i) {
    if (taps[i] != 0.0f) {
      return false;
    }
  }
  return true;
}

/** Returns false if that direction is kept already. */
static bool keep(Choice* choice, const Candidate* wanted) {
  if (wanted->cosine > SAME_DIRECTION) {
    return false;
  }
  const UsatMeasurement* farthest = wanted->measurement;
  for (uint32_t i = 0; i < choice->n_candidates; ++i) {
    Candidate* const other = &choice->candidates[i];
    const double cosine = usat_dot(other->direction, wanted->direction);
    other->cosine = cosine > other->cosine ? cosine : other->cosine;
    if (cosine > SAME_DIRECTION &&
        usat_length(other->measurement->position) > usat_length(farthest->position)) {
      farthest = other->measurement;
    }
  }
  choice->kept[choice->n_kept++] = farthest;
  return true;
}

static const Candidate* nearest_to(const Choice* choice, UsatVector direction) {
  const Candidate* best = choice->candidates;
  for (uint32_t i = 1; i < choice->n_candidates; ++i) {
    if (usat_dot(choice->candidates[i].direction, direction) >
        usat_dot(best->direction, direction)) {
      best = &choice->candidates[i];
    }
  }
  return best;
}

static const Candidate* most_isolated(const Choice* choice) {
  const Candidate* best = choice->candidates;
  for (uint32_t i = 1; i < choice->n_candidates; ++i) {
    best = choice->candidates[i].cosine < best->cosine ? &choice->candidates[i] : best;
  }
  return best;
}

static void choose(Choice* choice) {
  for (int elevation_deg = -30; elevation_deg <= 45; elevation_deg += 15) {
    for (int azimuth_deg = 0; azimuth_deg < 360; azimuth_deg += elevation_deg ? 15 : 5) {
      keep(choice, nearest_to(choice, usat_direction(azimuth_deg, elevation_deg)));
    }
  }
  while (choice->n_kept < USAT_HRTF_MAX_DIRECTIONS && keep(choice, most_isolated(choice))) {
  }
}

UsatStatus usat_thin_measurements(const UsatMeasurements* measured, const UsatMeasurement** kept,
                                  uint32_t* n_kept, UsatError* error) {
  Choice choice = {malloc(measured->n_measurements * sizeof(Candidate)), 0, kept, 0};
  if (!choice.candidates) {
    return USAT_FAIL_MEMORY(error);
  }
  for (uint32_t i = 0; i < measured->n_measurements; ++i) {
    const UsatMeasurement* const measurement = &measured->measurements[i];
    if (!is_silent(measurement->taps[USAT_LEFT_EAR], measured->n_taps) &&
        !is_silent(measurement->taps[USAT_RIGHT_EAR], measured->n_taps)) {
      choice.candidates[choice.n_candidates++] =
          (Candidate){measurement, usat_unit(measurement->position), -1.0};
    }
  }
  if (choice.n_candidates) {
    choose(&choice);
  }
  free(choice.candidates);
  *n_kept = choice.n_kept;
  return *n_kept ? USAT_OK : USAT_FAIL(error, USAT_ERROR_INVALID, "its HRIRs are silent");
}
