// SPDX-License-Identifier: ISC

/** Loading a matrix that was made elsewhere. */

#ifndef USAT_UI_MODEL_MATRICES_H
#define USAT_UI_MODEL_MATRICES_H

#include "ui/model/model.h"

/** Play the matrix in a file, as one edit. The status line gives what had to be assumed. */
UsatStatus usat_import_matrix(UsatModel* model, const char* name, const UsatText* bytes,
                              UsatError* error);
UsatStatus usat_load_matrix(UsatModel* model, const char* path, UsatError* error);

#endif
