// SPDX-License-Identifier: ISC

#include "core/binaural/head.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/** One allocation: the count of owners, the head, its points and then its taps. */
typedef struct {
  atomic_uint n_owners;
  UsatHead head;
  UsatHeadPoint points[];
} SharedHead;

static SharedHead* shared_of(const UsatHead* head) {
  // Only the count changes, and it lies outside the head.
  const union {
    const UsatHead* head;
    char* bytes;
  } address = {head};
  return (SharedHead*)(address.bytes - offsetof(SharedHead, head));
}

static bool is_sound(const UsatHeadPoint* point) {
  const float length = sqrtf(point->x * point->x + point->y * point->y + point->z * point->z);
  bool is_in_range = fabsf(length - 1.0f) < 1e-3f;
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    is_in_range &= point->delays[ear] >= 0.0f && point->delays[ear] < USAT_HEAD_N_TAPS;
  }
  return is_in_range;
}

static UsatStatus check(const UsatHead* parts, UsatError* error) {
  if (!parts->n_points || parts->n_points > USAT_HEAD_MAX_DIRECTIONS || !parts->n_ears ||
      parts->n_ears > USAT_N_EARS) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "a head has 1 to %d directions, and 1 or 2 ears",
                     USAT_HEAD_MAX_DIRECTIONS);
  }
  if (!(parts->tap_scale > 0.0f && parts->tap_scale * INT16_MAX < 1000.0f)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the head's level is out of range");
  }
  for (uint32_t i = 0; i < parts->n_points; ++i) {
    if (!is_sound(&parts->points[i])) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "the head's direction %u is out of range", i + 1);
    }
  }
  return USAT_OK;
}

/** FNV-1a. */
static uint64_t hashed(uint64_t hash, const void* data, size_t n_bytes) {
  const unsigned char* const bytes = data;
  for (size_t i = 0; i < n_bytes; ++i) {
    hash = (hash ^ bytes[i]) * 0x100000001B3U;
  }
  return hash;
}

UsatStatus usat_head_new(const UsatHead* parts, const UsatHead** head, UsatError* error) {
  *head = NULL;
  const UsatStatus status = check(parts, error);
  if (status) {
    return status;
  }
  const size_t points_size = parts->n_points * sizeof(UsatHeadPoint);
  const size_t taps_size = sizeof(int16_t) * USAT_HEAD_N_TAPS * parts->n_ears * parts->n_points;
  SharedHead* const shared = malloc(sizeof *shared + points_size + taps_size);
  if (!shared) {
    return USAT_FAIL_MEMORY(error);
  }
  atomic_init(&shared->n_owners, 1);
  shared->head = *parts;
  shared->head.points = memcpy(shared->points, parts->points, points_size);
  shared->head.taps = memcpy(shared->points + parts->n_points, parts->taps, taps_size);

  uint64_t hash = hashed(0xCBF29CE484222325U, &parts->tap_scale, sizeof parts->tap_scale);
  hash = hashed(hashed(hash, parts->points, points_size), parts->taps, taps_size);
  shared->head.id = hash | 1U;
  *head = &shared->head;
  return USAT_OK;
}

const UsatHead* usat_head_share(const UsatHead* head) {
  if (usat_head_id(head)) {
    // The caller is an owner already, so nothing needs ordering.
    atomic_fetch_add_explicit(&shared_of(head)->n_owners, 1, memory_order_relaxed);
  }
  return head;
}

void usat_head_release(const UsatHead* head) {
  // Every owner's reads come before the last owner's free.
  if (usat_head_id(head) &&
      atomic_fetch_sub_explicit(&shared_of(head)->n_owners, 1, memory_order_acq_rel) == 1) {
    free(shared_of(head));
  }
}
