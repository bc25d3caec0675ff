// SPDX-License-Identifier: ISC

/** Settings with a random matrix, so that no slip of row, column or scale can hide. */

#ifndef USAT_TESTS_EXPORT_EXAMPLE_H
#define USAT_TESTS_EXPORT_EXAMPLE_H

#include "core/io/export/export.h"

typedef struct {
  UsatSettings settings;
  UsatSolution solution;
  UsatText text;
  UsatError error;
} Example;

/** A format is a standard name, or the text of a layout file. */
Example* example_new(const char* from, const char* to);

const UsatMatrixExport* export_named(const char* name);

/** Export the matrix into the example's text, in place of what that held. */
UsatStatus example_export(Example* example, const char* name);

void example_free(Example* example);

#endif
