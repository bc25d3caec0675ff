// SPDX-License-Identifier: ISC

/**
 * A head: what each ear hears of an impulse from each of many directions. A head never changes once
 * it is made, so any thread may read, share and release it. NULL stands for the built-in head.
 */

#ifndef USAT_CORE_BINAURAL_HEAD_H
#define USAT_CORE_BINAURAL_HEAD_H

#include "core/base/error.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** All heads and ear filters have one rate and one length, whatever their file had. */
enum {
  USAT_HEAD_RATE_HZ = 48000,
  USAT_HEAD_N_TAPS = 256,
  USAT_HEAD_MAX_DIRECTIONS = 1024,
  USAT_HEAD_NAME_SIZE = 96,
};

typedef enum { USAT_LEFT_EAR, USAT_RIGHT_EAR, USAT_N_EARS } UsatEar;

/** A measured direction. It is all floats, and stored state relies on their order. */
typedef struct {
  float x; ///< Of a unit vector, as in core/format/direction.h
  float y;
  float z;
  float delays[USAT_N_EARS]; ///< In taps, until the sound reaches each ear
} UsatHeadPoint;

typedef struct {
  char name[USAT_HEAD_NAME_SIZE]; ///< One line of UTF-8
  uint32_t n_points;
  uint32_t n_ears; ///< 1 if symmetric: the right ear hears what the left does in the mirror
  float tap_scale; ///< What one step of `taps` is worth
  const UsatHeadPoint* points;
  const int16_t* taps; ///< For each point, USAT_HEAD_N_TAPS for each of `n_ears`
  uint64_t id;         ///< A hash of all above but the name; 0 for the built-in head
} UsatHead;

/** MIT's KEMAR. Its source file is written during the build. */
extern const UsatHead usat_built_in_head;

/** Check `parts`, and make a head from a copy of them. `*head` is NULL on failure. */
UsatStatus usat_head_new(const UsatHead* parts, const UsatHead** head, UsatError* error);

/** Count one more owner, who must release it, and return `head`. It cannot fail. */
const UsatHead* usat_head_share(const UsatHead* head);

/** Count one owner less. The last one frees it. [not the audio thread] */
void usat_head_release(const UsatHead* head);

USAT_REALTIME static inline const UsatHead* usat_head_or_built_in(const UsatHead* head) {
  return head ? head : &usat_built_in_head;
}

static inline const char* usat_head_name(const UsatHead* head) {
  return usat_head_or_built_in(head)->name;
}

static inline uint64_t usat_head_id(const UsatHead* head) {
  return head ? head->id : 0;
}

/** Whether two heads sound the same, whatever their names. */
static inline bool usat_head_equals(const UsatHead* a, const UsatHead* b) {
  return usat_head_id(a) == usat_head_id(b);
}

#endif
