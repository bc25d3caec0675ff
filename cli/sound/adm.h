// SPDX-License-Identifier: ISC

/** Ids of the Audio Definition Model (ITU-R BS.2076), and its common definitions (BS.2094). */

#ifndef USAT_CLI_SOUND_ADM_H
#define USAT_CLI_SOUND_ADM_H

#include "core/format/harmonics.h"

/** An id such as AC_00010003 is a type in its upper half, and a number within that type. */
enum { ADM_SPEAKERS = 1, ADM_MATRIX, ADM_OBJECTS, ADM_HOA, ADM_BINAURAL };

/** Lower numbers are those of the common definitions; a file defines these itself. */
enum { ADM_FIRST_OWN = 0x1001 };

/** The size of an entry of the chna chunk (BS.2088), which ties a track to its ids. */
enum { CHNA_ENTRY_SIZE = 40 };

static inline uint32_t adm_id(uint32_t type, uint32_t number) {
  return type << 16U | number;
}

/** Common Ambisonic channels are numbered by ACN from 1: SN3D, then N3D, then FuMa. */
static inline uint32_t adm_component_number(UsatConvention convention, uint32_t acn) {
  return 0x100 * convention + acn + 1;
}

_Static_assert(USAT_CONVENTION_AMBIX == 0 && USAT_CONVENTION_N3D == 1 && USAT_CONVENTION_FUMA == 2,
               "the conventions are in the order of BS.2094");

#endif
