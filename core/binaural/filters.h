// SPDX-License-Identifier: ISC

/** Binaural filters, which take each channel of a format to the two ears, after an HRTF set. */

#ifndef USAT_CORE_BINAURAL_FILTERS_H
#define USAT_CORE_BINAURAL_FILTERS_H

#include "core/binaural/hrtf.h"
#include "core/format/format.h"

/** How far filters are from the HRTFs: mean absolute errors over the measured directions. */
typedef struct {
  float colouration_db; ///< Of each ear's level, in thirds of an octave from 200 Hz to 16 kHz
  float ild_db;         ///< Of the ILD, in those bands above 1 kHz
  float itd_us;         ///< Of the ITD, below 1.2 kHz
} UsatBinauralErrors;

/**
 * {0} is empty. Each matrix has USAT_HRIR_N_TAPS columns, and two rows for each channel: its left
 * ear, then its right.
 */
typedef struct {
  UsatMatrix optimised;

  /**
   * Magnitude least squares. It is empty where channels have directions of their own: `optimised`
   * then holds the HRIRs themselves, and all errors are 0.
   */
  UsatMatrix reference;

  UsatBinauralErrors optimised_errors;
  UsatBinauralErrors reference_errors;
  uint64_t hrtf_id; ///< usat_hrtf_id() of the HRTF set that they approximate
} UsatBinauralFilters;

/**
 * Make the filters for a valid input format. They are a pure function of it and the HRTF set.
 * Speakers and objects take a millisecond, and Ambisonics up to a second or two.
 *
 * `cancel` may be NULL; once another thread sets it, the call soon ends with USAT_ERROR_CANCELLED.
 * What `filters` held is overwritten, not released; it is empty on failure. [not the audio thread]
 */
UsatStatus usat_binaural_filters_design(const UsatFormat* format, const UsatHrtf* hrtf,
                                        const atomic_bool* cancel, UsatBinauralFilters* filters,
                                        UsatError* error);

/**
 * The same for a format that a matrix feeds. They differ for a linear format alone, whose gains
 * then feed virtual speakers.
 */
UsatStatus usat_binaural_filters_of_output(const UsatFormat* format, const UsatHrtf* hrtf,
                                           const atomic_bool* cancel, UsatBinauralFilters* filters,
                                           UsatError* error);

/** Whether `filters`, if made for `format` at all, are there and were made from this HRTF set. */
bool usat_binaural_filters_suit(const UsatBinauralFilters* filters, const UsatFormat* format,
                                const UsatHrtf* hrtf);

/**
 * Make a matrix to show in place of filters that suit `format`: a row for each ear, of the
 * broadband gain of each of the usat_format_n_columns(). A fitted one has the sign of its bass.
 */
UsatStatus usat_binaural_filters_gains(const UsatBinauralFilters* filters, bool is_reference,
                                       const UsatFormat* format, const UsatHrtf* hrtf,
                                       UsatMatrix* gains, UsatError* error);

/** What `filters` held is overwritten, not released. Empty on failure. */
UsatStatus usat_binaural_filters_copy(UsatBinauralFilters* filters,
                                      const UsatBinauralFilters* source, UsatError* error);

/** Release the matrices and return to {0}. */
void usat_binaural_filters_clear(UsatBinauralFilters* filters);

static inline bool usat_binaural_filters_are_measured(const UsatBinauralFilters* filters) {
  return !filters->reference.values;
}

/** The optimised filters, or the reference where there is one. */
static inline const UsatMatrix* usat_binaural_filters_taps(const UsatBinauralFilters* filters,
                                                           bool is_reference) {
  return is_reference && filters->reference.values ? &filters->reference : &filters->optimised;
}

#endif
