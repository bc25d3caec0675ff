// SPDX-License-Identifier: ISC

/** A number to drag, turn with the wheel, type, or reset with a double click. Shift is finer. */

#ifndef USAT_UI_WIDGETS_NUMBER_H
#define USAT_UI_WIDGETS_NUMBER_H

#include "ui/widgets/gui.h"

#include "core/picture/labels.h"

typedef struct {
  const char* name; ///< For messages
  const char* unit;
  double minimum;
  double maximum;
  double default_value; ///< NaN if it has none
  double step;          ///< Of a drag or the wheel. 0 tapers over decades up from a minimum of 0
  int n_decimals;       ///< Shown, and the finest step
  bool wraps;           ///< It is an angle round a full circle
} UsatRange;

typedef enum {
  USAT_NUMBER_SLIDER, ///< A track, and a field at its right
  USAT_NUMBER_FIELD,
  USAT_NUMBER_CELL, ///< A flat field in a table, which leaves the wheel to the table
} UsatNumberForm;

typedef struct {
  bool is_held;
  bool has_changed;
  bool is_refused; ///< What was typed is no such number, and the error says so
} UsatNumberResult;

UsatNumberResult usat_number(UsatGui* gui, UsatId id, UsatRect box, UsatNumberForm form,
                             const UsatRange* range, double* value, UsatError* error);

/** With about three significant digits. */
UsatNumberText usat_tapered_text(double value);

#endif
