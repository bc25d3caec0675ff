// SPDX-License-Identifier: ISC

/**
 * What filters are fitted to, for a format whose channels have no directions of their own.
 *
 * The ears are a mid part plus and minus a side part. With a symmetric HRTF set and Ambisonics,
 * each channel belongs to one part alone, and half of the directions tell all.
 */

#ifndef USAT_CORE_BINAURAL_FIT_PROBLEM_H
#define USAT_CORE_BINAURAL_FIT_PROBLEM_H

#include "core/binaural/fft.h"
#include "core/format/format.h"

/** One below 200 Hz, twenty thirds of an octave, and the rest. */
enum { USAT_N_FIT_BANDS = 22 };

enum {
  USAT_FIRST_ILD_BAND = 8, ///< From 1 kHz up, the ILD is the cue to direction
  USAT_N_IPD_BINS = 13,    ///< Up to 1.2 kHz, the interaural phase difference is
};

enum { USAT_MID, USAT_SIDE, USAT_N_PARTS };

/** The pair of HRTFs for one direction. */
typedef struct {
  float weight; ///< All sum to one
  bool is_measured;
  float spectra[USAT_N_EARS][USAT_SPECTRUM_SIZE];
  float magnitudes[USAT_N_EARS][USAT_N_BINS];
} UsatFitTarget;

/**
 * The unknowns are a spectrum for each row of `basis`. The rows are mixtures of the channels, and
 * those of a part are orthonormal under the weights of the targets.
 */
typedef struct {
  uint32_t order; ///< Of Ambisonics with about as many channels
  float mean_delay;
  uint32_t n_targets;
  UsatFitTarget* targets;
  UsatMatrix basis; ///< A row holds its gain for each target, then its share of each signal
  uint32_t first_rows[USAT_N_PARTS + 1];
  UsatFft fft;
} UsatFitProblem;

/** `format` is Ambisonics or linear. Clear `problem` afterwards, also after a failure. */
UsatStatus usat_fit_problem_init(UsatFitProblem* problem, const UsatFormat* format,
                                 const UsatHrtf* hrtf, UsatError* error);

void usat_fit_problem_clear(UsatFitProblem* problem);

/** Truncate each spectrum, in place, to that of USAT_HRIR_N_TAPS taps that fade out. */
void usat_fit_truncate(const UsatFitProblem* problem, UsatMatrix* spectra);

/** Add the filters of truncated `spectra` to `taps`, which has two rows for each channel. */
void usat_fit_add_taps(const UsatFitProblem* problem, const UsatFormat* format,
                       const UsatMatrix* spectra, UsatMatrix* taps);

/** Where a band starts, counted in bins from 0 Hz. Band USAT_N_FIT_BANDS starts where all end. */
double usat_fit_band_start(uint32_t band);

#endif
