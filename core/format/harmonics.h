// SPDX-License-Identifier: ISC

/** Real spherical harmonics, and the conventions of Ambisonics. */

#ifndef USAT_CORE_FORMAT_HARMONICS_H
#define USAT_CORE_FORMAT_HARMONICS_H

#include "core/format/direction.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  USAT_MAX_ORDER = 10,
  USAT_MAX_FUMA_ORDER = 3,
  USAT_MAX_HARMONICS = (USAT_MAX_ORDER + 1) * (USAT_MAX_ORDER + 1),
};

typedef enum {
  USAT_CONVENTION_AMBIX, ///< ACN order, SN3D scaling
  USAT_CONVENTION_N3D,   ///< ACN order, N3D scaling
  USAT_CONVENTION_FUMA,  ///< Furse-Malham order and scaling
} UsatConvention;

/** What a channel carries: `scale` times the SN3D harmonic numbered `acn`. */
typedef struct {
  uint32_t acn;
  double scale;
} UsatComponent;

/** Some of the harmonics, by ACN. {0} is empty. */
typedef struct {
  uint64_t bits[(USAT_MAX_HARMONICS + 63) / 64];
} UsatComponentSet;

static inline bool usat_component_set_has(UsatComponentSet set, uint32_t acn) {
  return set.bits[acn / 64] >> acn % 64 & 1U;
}

static inline void usat_component_set_add(UsatComponentSet* set, uint32_t acn) {
  set->bits[acn / 64] |= UINT64_C(1) << acn % 64;
}

static inline bool usat_component_set_equals(UsatComponentSet a, UsatComponentSet b) {
  return a.bits[0] == b.bits[0] && a.bits[1] == b.bits[1];
}

/** The constants of the recurrence for one order, so that many directions share the square roots.
 */
typedef struct {
  uint32_t order;
  double rise[USAT_MAX_HARMONICS];
  double fall[USAT_MAX_HARMONICS];
} UsatHarmonics;

void usat_harmonics_init(UsatHarmonics* harmonics, uint32_t order);

/** The (order + 1)^2 harmonics of a unit vector: ACN, SN3D, without the Condon-Shortley phase. */
void usat_harmonics_at(const UsatHarmonics* harmonics, UsatVector direction, float* values);

static inline uint32_t usat_n_harmonics(uint32_t order) {
  return (order + 1) * (order + 1);
}

uint32_t usat_harmonic_degree(uint32_t acn);

/** Whether a harmonic changes its sign in a mirror. */
bool usat_harmonic_is_odd(uint32_t acn, UsatMirror mirror);

/**
 * Turn rows of speakers' harmonics into a max-rE decoder (Zotter and Frank, 2012). Speakers spread
 * evenly over the sphere then play a source with an energy of one each, on average.
 */
void usat_weigh_for_max_re(UsatMatrix* decoder, uint32_t order);

/** `index` counts channels from 0. */
UsatComponent usat_component(UsatConvention convention, uint32_t index);

/** The Furse-Malham letters, in the order of their channels. */
#define USAT_FUMA_LETTERS "WXYZRSTUVKLMNOPQ"

/** The ACN of a Furse-Malham letter that is all of `name`, in either case. */
bool usat_acn_of_letter(const char* name, uint32_t* acn);

/** The ACN of a name such as "ACN 4", "acn04" or Nuendo's "ACN4-SOA". */
bool usat_acn_of_name(const char* name, uint32_t* acn);

#endif
