// SPDX-License-Identifier: ISC

/**
 * Spectra of real responses, for designing filters. Bin k of n lies at (k + 1/2) / n of half the
 * sample rate, so that none is special. A spectrum is n real parts, and then n imaginary parts.
 */

#ifndef USAT_CORE_BINAURAL_FOURIER_H
#define USAT_CORE_BINAURAL_FOURIER_H

#include "core/binaural/head.h"

enum {
  USAT_FOURIER_MAX_BINS = 1024,
  USAT_N_BINS = USAT_HEAD_N_TAPS, ///< Of a head's response, which then fills half of the period
  USAT_SPECTRUM_SIZE = 2 * USAT_N_BINS,
};

#define USAT_BIN_HZ (0.5 * USAT_HEAD_RATE_HZ / USAT_N_BINS)

typedef struct {
  uint32_t n_bins;
  float cosines[USAT_FOURIER_MAX_BINS];
  float sines[USAT_FOURIER_MAX_BINS];
  uint16_t bins[USAT_FOURIER_MAX_BINS]; ///< Of each result. Those of even bins are conjugated
} UsatFourier;

/** `n_bins` is a power of two. */
void usat_fourier_init(UsatFourier* fourier, uint32_t n_bins);

/** Of up to twice as many taps as there are bins. The arrays may overlap. */
void usat_fourier_forward(const UsatFourier* fourier, const float* taps, uint32_t n_taps,
                          float* spectrum);

/** The first `n_taps` of the response that has this spectrum. The arrays may overlap. */
void usat_fourier_inverse(const UsatFourier* fourier, const float* spectrum, float* taps,
                          uint32_t n_taps);

/** The spectrum of the minimum-phase filter that has these positive powers in its bins. */
void usat_minimum_phase(const UsatFourier* fourier, const float* powers, float* spectrum);

/** Multiply `spectrum` by `filter`. */
void usat_spectrum_filter(float* spectrum, const float* filter, uint32_t n_bins);

/** Add `weight` times the power of each bin to `powers`. */
void usat_spectrum_add_powers(const float* spectrum, float weight, float* powers, uint32_t n_bins);

/** Make each of `smoothed` the mean of `powers` over the third of an octave round its bin. */
void usat_smooth_powers(const float* powers, float* smoothed, uint32_t n_bins);

/** Where 3 or more values are highest, their ends aside, to a fraction of a step. */
float usat_peak_position(const float* values, uint32_t n_values);

/** Fade out the end of USAT_HEAD_N_TAPS taps. */
void usat_fade_out(float* taps);

#endif
