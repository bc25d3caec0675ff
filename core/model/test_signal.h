// SPDX-License-Identifier: ISC

/** The test signal. It is no part of the settings, so that nothing can recall it as on. */

#ifndef USAT_CORE_MODEL_TEST_SIGNAL_H
#define USAT_CORE_MODEL_TEST_SIGNAL_H

#include <stdint.h>

#define USAT_TEST_DEFAULT_LEVEL_DB (-40.0f)
#define USAT_TEST_MIN_LEVEL_DB (-80.0f)
#define USAT_TEST_MAX_LEVEL_DB (-12.0f)

typedef enum {
  USAT_TEST_OFF,
  USAT_TEST_SPEAKER,   ///< On one output channel, after the matrix
  USAT_TEST_DIRECTION, ///< From one direction, through the matrix
} UsatTestMode;

/** Pink noise, added to what is playing. {0} is off. */
typedef struct {
  UsatTestMode mode;
  uint32_t channel; ///< From 1
  float azimuth_deg;
  float elevation_deg;
  float level_db; ///< RMS, relative to full scale
} UsatTestSignal;

#endif
