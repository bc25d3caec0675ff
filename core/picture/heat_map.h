// SPDX-License-Identifier: ISC

/** A matrix as coloured cells in dB: a row for each output, and a column for each input. */

#ifndef USAT_CORE_PICTURE_HEAT_MAP_H
#define USAT_CORE_PICTURE_HEAT_MAP_H

#include "core/base/matrix.h"
#include "core/model/settings.h"
#include "core/picture/scene.h"

/** Where the cells have been drawn. It borrows its matrix and formats. */
typedef struct {
  UsatRect box;
  UsatMatrix matrix;
  const UsatFormat* formats;
  double cell_width;
  double cell_height;
} UsatHeatMap;

/** Draw the cells and their labels. `matrix` has a column for each input channel. */
UsatHeatMap usat_draw_heat_map(UsatScene* scene, UsatRect area, const UsatMatrix* matrix,
                               const UsatFormat formats[USAT_N_SIDES]);

/** The key to the colours, which needs a box of about 380 by 28. */
void usat_draw_heat_key(UsatScene* scene, UsatRect box);

UsatRect usat_heat_cell(const UsatHeatMap* map, uint32_t row, uint32_t column);

#endif
