// SPDX-License-Identifier: ISC

/** The names that header/adm.c and header/axml.c still use for core/format/position.h. */

#ifndef USAT_CLI_SOUND_POSITION_H
#define USAT_CLI_SOUND_POSITION_H

#include "core/format/position.h"

typedef UsatPosition Position;
#define N_POSITIONS USAT_NO_POSITION
#define POSITION_FL USAT_POSITION_FL
#define POSITION_LFE USAT_POSITION_LFE

static inline void position_find(const char* name, Position* position) {
  *position = usat_position_of_name(name);
}

static inline bool position_is_lfe(Position position) {
  return position == USAT_POSITION_LFE || position == USAT_POSITION_LFE2;
}

#endif
