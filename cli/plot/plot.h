// SPDX-License-Identifier: ISC

/** A report as one SVG page: the figures, the speaker gains, the matrix and the three maps. */

#ifndef USAT_CLI_PLOT_PLOT_H
#define USAT_CLI_PLOT_PLOT_H

#include "cli/comparison.h"

UsatStatus plot_draw(UsatText* svg, const Comparison* comparison, UsatError* error);

#endif
