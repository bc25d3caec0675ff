// SPDX-License-Identifier: ISC

/** SOFA files (AES69) of the convention SimpleFreeFieldHRIR, through libmysofa. */

#ifndef USAT_CORE_BINAURAL_SOFA_H
#define USAT_CORE_BINAURAL_SOFA_H

#include "core/binaural/measurements.h"

/** {0} is closed. */
typedef struct {
  struct MYSOFA_HRTF* file;
  UsatMeasurements measured; ///< Points into `file`
} UsatSofa;

/**
 * Close it afterwards, also after a failure. Messages do not name the file. A build without
 * libmysofa fails with USAT_ERROR_UNSUPPORTED. [not the audio thread]
 */
UsatStatus usat_sofa_open(UsatSofa* sofa, const char* path, UsatError* error);

void usat_sofa_close(UsatSofa* sofa);

#endif
