// SPDX-License-Identifier: ISC

/**
 * The FFT with which filters are designed: of one HRIR, zero-padded to twice its length. Bin k lies
 * at (k + 1/2) USAT_BIN_HZ, so that none is special. A spectrum is the real parts of all bins, and
 * then their imaginary parts. Nothing here allocates, so any thread may call it.
 */

#ifndef USAT_CORE_BINAURAL_FFT_H
#define USAT_CORE_BINAURAL_FFT_H

#include "core/binaural/hrtf.h"

enum { USAT_N_BINS = USAT_HRIR_N_TAPS, USAT_SPECTRUM_SIZE = 2 * USAT_N_BINS };

#define USAT_BIN_HZ (0.5 * USAT_HRIR_RATE_HZ / USAT_N_BINS)

typedef struct {
  float cosines[USAT_N_BINS];
  float sines[USAT_N_BINS];
  uint16_t bins[USAT_N_BINS]; ///< Of each result. Those of even bins are conjugated
} UsatFft;

void usat_fft_init(UsatFft* fft);

/** The spectrum of USAT_HRIR_N_TAPS taps. The arrays may overlap. */
USAT_REALTIME void usat_fft_forward(const UsatFft* fft, const float* taps, float* spectrum);

/** The first USAT_HRIR_N_TAPS of the response that has this spectrum. The arrays may overlap. */
USAT_REALTIME void usat_fft_inverse(const UsatFft* fft, const float* spectrum, float* taps);

/** The same, with their end faded out. */
USAT_REALTIME void usat_truncated_hrir(const UsatFft* fft, const float* spectrum, float* taps);

/** Fade out the end of USAT_HRIR_N_TAPS taps. */
USAT_REALTIME void usat_fade_out(float* taps);

/** The spectrum of the minimum-phase filter that has these positive powers in its bins. */
void usat_minimum_phase(const UsatFft* fft, const float* powers, float* spectrum);

/** Multiply `spectrum` by `filter`. */
USAT_REALTIME void usat_spectrum_filter(float* spectrum, const float* filter);

/** Add `weight` times the power of each bin to `powers`. */
void usat_spectrum_add_powers(const float* spectrum, float weight, float* powers);

/** Make each of `smoothed` the mean of `powers` over the third of an octave round its bin. */
void usat_smooth_powers(const float* powers, float* smoothed);

/** Where 3 or more values are highest, their ends aside, by parabolic interpolation. */
float usat_peak_position(const float* values, uint32_t n_values);

#endif
