// SPDX-License-Identifier: ISC

/** A report as one SVG page: the figures, the speaker gains, the matrix and the three maps. */

#ifndef USAT_CLI_POSTER_POSTER_H
#define USAT_CLI_POSTER_POSTER_H

#include "cli/study.h"

UsatStatus poster_draw(UsatText* svg, const Study* study, UsatError* error);

#endif
