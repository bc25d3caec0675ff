// SPDX-License-Identifier: ISC

/**
 * SOFA files (AES69) of the convention SimpleFreeFieldHRIR. A parser only fetches a file's
 * variables; usat_hrtf_of_sofa() checks and interprets them. Messages do not name the file.
 * [not the audio thread]
 */

#ifndef USAT_CORE_BINAURAL_SOFA_SOFA_H
#define USAT_CORE_BINAURAL_SOFA_SOFA_H

#include "core/binaural/hrtf.h"

#define USAT_SOFA_CONVENTION "SimpleFreeFieldHRIR"

enum { USAT_SOFA_MAX_MB = 128, USAT_SOFA_TEXT_SIZE = 48 };

typedef enum {
  USAT_SOFA_IR,
  USAT_SOFA_DELAY,
  USAT_SOFA_SAMPLING_RATE,
  USAT_SOFA_SOURCE_POSITION,
  USAT_SOFA_EMITTER_POSITION,
  USAT_SOFA_LISTENER_POSITION,
  USAT_SOFA_LISTENER_VIEW,
  USAT_SOFA_LISTENER_UP,
  USAT_SOFA_RECEIVER_POSITION,
  USAT_SOFA_N_VARIABLES,
} UsatSofaVariableId;

/** As files spell them. */
extern const char* const usat_sofa_variable_names[USAT_SOFA_N_VARIABLES];

/** {0} if the file lacks it. */
typedef struct {
  float* values; ///< From malloc(), in the file's order
  size_t n_values;
  char type[USAT_SOFA_TEXT_SIZE]; ///< Its attribute Type: "cartesian", "spherical" or empty
} UsatSofaVariable;

/** What a file states, unchecked. {0} is empty. */
typedef struct {
  char convention[USAT_SOFA_TEXT_SIZE]; ///< Its attribute SOFAConventions
  size_t n_measurements;                ///< M, R and N: the shape of Data.IR
  size_t n_receivers;
  size_t n_taps;
  UsatSofaVariable variables[USAT_SOFA_N_VARIABLES];
} UsatSofa;

/** Fill an empty `sofa`, which is the caller's to clear after a failure too. */
typedef UsatStatus UsatSofaParser(const char* path, UsatSofa* sofa, UsatError* error);

/**
 * The parser of libmysofa, which knows only a part of netCDF-4. It fails with
 * USAT_ERROR_UNSUPPORTED on the rest, as it does on every file in a build without that library.
 */
UsatStatus usat_sofa_parse(const char* path, UsatSofa* sofa, UsatError* error);

/** Release the variables and return to {0}. */
void usat_sofa_clear(UsatSofa* sofa);

/** `*hrtf` is NULL on failure. */
UsatStatus usat_hrtf_of_sofa(const UsatSofa* sofa, const char name[USAT_HRTF_NAME_SIZE],
                             const UsatHrtf** hrtf, UsatError* error);

#endif
