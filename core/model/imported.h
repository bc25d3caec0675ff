// SPDX-License-Identifier: ISC

/** A matrix made elsewhere, which `method=imported` plays. */

#ifndef USAT_CORE_MODEL_IMPORTED_H
#define USAT_CORE_MODEL_IMPORTED_H

#include "core/format/format.h"

#include <stdbool.h>
#include <stdint.h>

#define USAT_MIN_IMPORTED_CROSSOVER_HZ 20.0f
#define USAT_MAX_IMPORTED_CROSSOVER_HZ 5000.0f

/** How far from its own speaker a row or a column may play. */
#define USAT_IMPORTED_REACH_DEG 30.0

/**
 * What the columns or the rows were made for. With neither a format nor speakers, they are the
 * channels of whatever format plays.
 */
typedef struct {
  uint32_t format;   ///< A standard one, in ITU order; or USAT_FORMAT_CUSTOM
  UsatLayout layout; ///< Of a custom one. A speaker's channel is its column or row, from 1
} UsatImportedSide;

/** {0} is none. */
typedef struct {
  char name[USAT_NAME_SIZE];
  UsatImportedSide input;
  UsatImportedSide output;
  UsatMatrix high;    ///< With one band, this is the matrix
  UsatMatrix low;     ///< Of the same shape, or empty
  float crossover_hz; ///< With two bands
} UsatImportedMatrix;

/** What `imported` held is overwritten, not released. Empty on failure. */
UsatStatus usat_imported_copy(UsatImportedMatrix* imported, const UsatImportedMatrix* source,
                              UsatError* error);

/** Release the matrices and return to {0}. */
void usat_imported_clear(UsatImportedMatrix* imported);

bool usat_imported_equals(const UsatImportedMatrix* a, const UsatImportedMatrix* b);

/** Check the shapes, the limits and the crossover, and that the gains are finite and not all 0. */
UsatStatus usat_imported_check(const UsatImportedMatrix* imported, UsatError* error);

/** Whether a format has the very speakers of `side`, which is one of `imported`, in any order. */
bool usat_imported_is_made_for(const UsatImportedMatrix* imported, const UsatImportedSide* side,
                               const UsatFormat* format);

/**
 * Make the matrix that plays one band, `high` or `low`, between two formats. Each row goes to its
 * own speaker, and only an LFE's to an LFE. Outputs that have no row are silent, and Ambisonic
 * orders beyond its own are dropped; any other misfit is an error. Empty on failure.
 */
UsatStatus usat_imported_fit(const UsatImportedMatrix* imported, const UsatMatrix* band,
                             const UsatFormat* input, const UsatFormat* output, UsatMatrix* matrix,
                             UsatError* error);

#endif
