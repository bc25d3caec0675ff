// SPDX-License-Identifier: ISC

/**
 * An HRTF set: the head-related impulse response (HRIR) of each ear for each of many directions. A
 * set never changes once it is made, so any thread may read, share and release it. NULL stands for
 * the built-in set.
 */

#ifndef USAT_CORE_BINAURAL_HRTF_H
#define USAT_CORE_BINAURAL_HRTF_H

#include "core/base/error.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** All HRTF sets and binaural filters have one rate and one length, whatever their file had. */
enum {
  USAT_HRIR_RATE_HZ = 48000,
  USAT_HRIR_N_TAPS = 256,
  USAT_HRTF_MAX_DIRECTIONS = 1024,
  USAT_HRTF_NAME_SIZE = 96,
};

typedef enum { USAT_LEFT_EAR, USAT_RIGHT_EAR, USAT_N_EARS } UsatEar;

/** A measured direction. It is all floats, and stored state relies on their order. */
typedef struct {
  float x; ///< Of a unit vector, as in core/format/direction.h
  float y;
  float z;
  float delays[USAT_N_EARS]; ///< The time of arrival at each ear, in taps
} UsatHrtfPoint;

typedef struct UsatHrtf UsatHrtf;

struct UsatHrtf {
  char name[USAT_HRTF_NAME_SIZE]; ///< One line of UTF-8
  uint32_t n_points;
  uint32_t n_ears; ///< 1 if symmetric: the right ear's HRIR is the left's for the mirror image
  float tap_scale; ///< What one step of `taps` is worth
  const UsatHrtfPoint* points;
  const int16_t* taps;       ///< For each point, USAT_HRIR_N_TAPS for each of `n_ears`
  bool is_reverberation_cut; ///< Its file held a room's reverberation, which `taps` lack

  // usat_hrtf_new() works these out.
  uint64_t id;          ///< A hash of how it sounds; 0 for the built-in set
  float colouration_db; ///< The most that its diffuse-field response is from flat, 100 Hz to 12 kHz
  const UsatHrtf* equalised; ///< A share of its equalised twin. NULL if it is equalised
};

/** MIT's KEMAR. Its source file is written during the build. */
extern const UsatHrtf usat_built_in_hrtf;

/** Check `parts` and make a set from a copy, in up to 0.1 s. `*hrtf` is NULL on failure. */
UsatStatus usat_hrtf_new(const UsatHrtf* parts, const UsatHrtf** hrtf, UsatError* error);

/** Round `n_taps` taps to 16 bits, and return what one step is worth. */
float usat_quantise_hrirs(const float* hrirs, size_t n_taps, int16_t* steps);

/** Count one more owner, who must release it, and return `hrtf`. It cannot fail. */
const UsatHrtf* usat_hrtf_share(const UsatHrtf* hrtf);

/** Count one owner less. The last one frees it. [not the audio thread] */
void usat_hrtf_release(const UsatHrtf* hrtf);

USAT_REALTIME static inline const UsatHrtf* usat_hrtf_or_built_in(const UsatHrtf* hrtf) {
  return hrtf ? hrtf : &usat_built_in_hrtf;
}

static inline const char* usat_hrtf_name(const UsatHrtf* hrtf) {
  return usat_hrtf_or_built_in(hrtf)->name;
}

static inline uint64_t usat_hrtf_id(const UsatHrtf* hrtf) {
  return hrtf ? hrtf->id : 0;
}

/** Whether a set is so coloured that its equalised twin should be suggested. */
static inline bool usat_hrtf_needs_equaliser(const UsatHrtf* hrtf) {
  return hrtf && hrtf->colouration_db > 6.0f;
}

/** Whether two HRTF sets sound the same, whatever their names. */
static inline bool usat_hrtf_equals(const UsatHrtf* a, const UsatHrtf* b) {
  return usat_hrtf_id(a) == usat_hrtf_id(b);
}

#endif
