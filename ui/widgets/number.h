// SPDX-License-Identifier: ISC

/**
 * A number to type, drag or turn with the wheel. Shift is finer. A double click on a slider's track
 * resets it, unless that would raise a level.
 */

#ifndef USAT_UI_WIDGETS_NUMBER_H
#define USAT_UI_WIDGETS_NUMBER_H

#include "ui/widgets/gui.h"

#include "core/picture/labels.h"

typedef enum {
  USAT_SCALE_LINEAR,
  USAT_SCALE_TAPERED, ///< Over decades, up from a minimum of 0
  USAT_SCALE_FADER,   ///< A level whose minimum stands for off
  USAT_SCALE_CIRCLE,  ///< An angle that wraps round
  USAT_SCALE_AZIMUTH, ///< The same, and it grows to the left
} UsatNumberScale;

typedef struct {
  const char* name; ///< For messages
  const char* unit;
  double minimum;
  double maximum;
  double default_value; ///< Of a slider
  double step;          ///< Of a drag or the wheel, unless it is tapered
  int n_decimals;       ///< Shown, and the finest step
  UsatNumberScale scale;
} UsatNumberRange;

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
                             const UsatNumberRange* range, double* value, UsatError* error);

/** With about three significant digits. */
UsatNumberText usat_tapered_text(double value);

#endif
