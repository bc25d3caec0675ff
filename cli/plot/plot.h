// SPDX-License-Identifier: ISC

/** A report as one SVG page: the figures, the speaker gains, the matrix and the three maps. */

#ifndef USAT_CLI_PLOT_PLOT_H
#define USAT_CLI_PLOT_PLOT_H

#include "cli/study.h"

UsatStatus plot_draw(UsatText* svg, const Study* study, UsatError* error);

#endif
