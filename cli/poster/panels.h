// SPDX-License-Identifier: ISC

/** The poster's pictures. Each draws its own cards, and loads the analysis as it needs. */

#ifndef USAT_CLI_POSTER_PANELS_H
#define USAT_CLI_POSTER_PANELS_H

#include "cli/poster/svg.h"
#include "cli/study.h"

/** The picture is of the first rival, and sets the second beside it. */
enum { N_DRAWN_RIVALS = 2 };

/** Each output's gain as a source goes round: at ear level, and through the height speakers. */
UsatStatus curves_draw(UsatText* svg, Box box, const Study* study, UsatError* error);

UsatStatus heat_map_draw(UsatText* svg, Box box, const Study* study, UsatError* error);

/** A card for each kind of map, with the two rivals one above the other. */
UsatStatus maps_draw(UsatText* svg, const Box boxes[USAT_N_MAPS], const Study* study,
                     UsatError* error);

#endif
