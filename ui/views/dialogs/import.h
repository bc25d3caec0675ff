// SPDX-License-Identifier: ISC

/** The way into the window for a matrix file. */

#ifndef USAT_UI_VIEWS_DIALOGS_IMPORT_H
#define USAT_UI_VIEWS_DIALOGS_IMPORT_H

#include "ui/views/screen.h"

/**
 * Play the matrix in `bytes` and close the open dialog, or replace that with one that asks what the
 * file leaves open. On failure the open dialog stays.
 */
UsatStatus usat_open_matrix(UsatScreen* screen, const char* name, const UsatText* bytes,
                            UsatError* error);

#endif
