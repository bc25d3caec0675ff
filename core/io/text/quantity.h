// SPDX-License-Identifier: ISC

/** Numbers with their units, and yes or no, as people type them. */

#ifndef USAT_CORE_IO_TEXT_QUANTITY_H
#define USAT_CORE_IO_TEXT_QUANTITY_H

#include <stdbool.h>

typedef enum {
  USAT_UNITLESS,
  USAT_LENGTH,
  USAT_ANGLE,
  USAT_LEVEL,
  USAT_TIME,
  USAT_SAMPLES
} UsatDimension;

/** A unit of measure. {0} is none. */
typedef struct {
  UsatDimension dimension;
  double size; ///< In metres, degrees, decibels or milliseconds
} UsatMeasure;

typedef struct {
  double number;
  UsatMeasure unit;
  int side;            ///< 1 after "left", -1 after "right", otherwise 0
  bool may_be_grouped; ///< Like 1,250 or 1.250, whose mark may stand for thousands
} UsatQuantity;

/** The unit that a lower-case word names, or none. */
UsatMeasure usat_measure_named(const char* word);

/** The unit of a dimension that a line states, as "all in cm" and "L (dB)" do, but not "120 cm". */
UsatMeasure usat_measure_stated(const char* line, UsatDimension dimension);

/** The short name of a unit of length that the option `unit` offers; otherwise empty. */
const char* usat_measure_name(UsatMeasure unit);

/** Read all of a text such as "-2,5", "250 cm", "7' 6\"" or "30 deg left". It is finite. */
bool usat_quantity_parse(const char* text, UsatQuantity* quantity);

/** Read a number with no unit. */
bool usat_plain_number(const char* text, double* number);

/** Read yes, true, 1, x or their like, or the opposite. An empty text means no. */
bool usat_flag_parse(const char* text, bool* flag);

#endif
