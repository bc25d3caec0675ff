// SPDX-License-Identifier: ISC

#include "core/binaural/hrtf.h"

#include "core/binaural/equaliser.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/** One allocation: the count of owners, the HRTF set, its points and then its taps. */
typedef struct {
  atomic_uint n_owners;
  UsatHrtf hrtf;
  UsatHrtfPoint points[];
} SharedHrtf;

static SharedHrtf* shared_of(const UsatHrtf* hrtf) {
  // Only the count changes, and it lies outside the HRTF set.
  const union {
    const UsatHrtf* hrtf;
    char* bytes;
  } address = {hrtf};
  return (SharedHrtf*)(address.bytes - offsetof(SharedHrtf, hrtf));
}

static bool is_valid(const UsatHrtfPoint* point) {
  const float length = sqrtf(point->x * point->x + point->y * point->y + point->z * point->z);
  bool is_in_range = fabsf(length - 1.0f) < 1e-3f;
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    is_in_range &= point->delays[ear] >= 0.0f && point->delays[ear] < USAT_HRIR_N_TAPS;
  }
  return is_in_range;
}

static UsatStatus check(const UsatHrtf* parts, UsatError* error) {
  if (!parts->n_points || parts->n_points > USAT_HRTF_MAX_DIRECTIONS || !parts->n_ears ||
      parts->n_ears > USAT_N_EARS) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "an HRTF set has 1 to %d directions, and 1 or 2 ears",
                     USAT_HRTF_MAX_DIRECTIONS);
  }
  if (!(parts->tap_scale > 0.0f && parts->tap_scale * INT16_MAX < 1000.0f)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the HRTF set's level is out of range");
  }
  for (uint32_t i = 0; i < parts->n_points; ++i) {
    if (!is_valid(&parts->points[i])) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "the HRTF set's direction %u is out of range",
                       i + 1);
    }
  }
  return USAT_OK;
}

static uint64_t fnv1a(uint64_t hash, const void* data, size_t n_bytes) {
  const unsigned char* const bytes = data;
  for (size_t i = 0; i < n_bytes; ++i) {
    hash = (hash ^ bytes[i]) * 0x100000001B3U;
  }
  return hash;
}

float usat_quantise_hrirs(const float* hrirs, size_t n_taps, int16_t* steps) {
  float peak = 1e-12f;
  for (size_t i = 0; i < n_taps; ++i) {
    peak = fabsf(hrirs[i]) > peak ? fabsf(hrirs[i]) : peak;
  }
  for (size_t i = 0; i < n_taps; ++i) {
    steps[i] = (int16_t)lrintf(hrirs[i] / peak * INT16_MAX);
  }
  return peak / INT16_MAX;
}

/** Fill `shared` with a copy of `parts`, which has one owner. Returns where its taps lie. */
static int16_t* fill(SharedHrtf* shared, const UsatHrtf* parts, size_t n_taps) {
  int16_t* const taps = (int16_t*)(shared->points + parts->n_points);
  atomic_init(&shared->n_owners, 1);
  shared->hrtf = *parts;
  shared->hrtf.points =
      memcpy(shared->points, parts->points, parts->n_points * sizeof(UsatHrtfPoint));
  shared->hrtf.taps = memcpy(taps, parts->taps, n_taps * sizeof *taps);
  shared->hrtf.colouration_db = 0.0f;
  shared->hrtf.equalised = NULL;
  return taps;
}

UsatStatus usat_hrtf_new(const UsatHrtf* parts, const UsatHrtf** hrtf, UsatError* error) {
  *hrtf = NULL;
  const UsatStatus status = check(parts, error);
  if (status) {
    return status;
  }
  const size_t n_taps = (size_t)USAT_HRIR_N_TAPS * parts->n_ears * parts->n_points;
  const size_t points_size = parts->n_points * sizeof(UsatHrtfPoint);
  const size_t taps_size = n_taps * sizeof(int16_t);
  SharedHrtf* const measured = malloc(sizeof(SharedHrtf) + points_size + taps_size);
  SharedHrtf* const twin = malloc(sizeof(SharedHrtf) + points_size + taps_size);
  float* const hrirs = malloc(n_taps * sizeof(float));
  if (!measured || !twin || !hrirs) {
    free(measured);
    free(twin);
    free(hrirs);
    return USAT_FAIL_MEMORY(error);
  }
  fill(measured, parts, n_taps);
  int16_t* const twin_taps = fill(twin, parts, n_taps);
  measured->hrtf.colouration_db = usat_equalise_diffuse_field(parts, hrirs);
  measured->hrtf.equalised = &twin->hrtf;
  twin->hrtf.tap_scale = usat_quantise_hrirs(hrirs, n_taps, twin_taps);
  free(hrirs);

  uint64_t hash = fnv1a(0xCBF29CE484222325U, &parts->tap_scale, sizeof parts->tap_scale);
  hash = fnv1a(fnv1a(hash, parts->points, points_size), parts->taps, taps_size);
  measured->hrtf.id = hash | 1U;
  // Not of its own taps, whose rounding differs between machines: stored filters must still suit.
  twin->hrtf.id = ~hash | 1U;
  *hrtf = &measured->hrtf;
  return USAT_OK;
}

const UsatHrtf* usat_hrtf_share(const UsatHrtf* hrtf) {
  if (usat_hrtf_id(hrtf)) {
    // The caller is an owner already, so nothing needs ordering.
    atomic_fetch_add_explicit(&shared_of(hrtf)->n_owners, 1, memory_order_relaxed);
  }
  return hrtf;
}

void usat_hrtf_release(const UsatHrtf* hrtf) {
  // Every owner's reads come before the last owner's free. That one lets go of the twin too.
  while (usat_hrtf_id(hrtf) &&
         atomic_fetch_sub_explicit(&shared_of(hrtf)->n_owners, 1, memory_order_acq_rel) == 1) {
    const UsatHrtf* const twin = hrtf->equalised;
    free(shared_of(hrtf));
    hrtf = twin;
  }
}
