// SPDX-License-Identifier: ISC

/*
 * The 2n taps are a polynomial in z, whose values are wanted where z^n = i. There, its upper half
 * is merely an imaginary part. Each stage then splits z^2m - w^2 into z^m - w and z^m + w.
 */

#include "core/binaural/fourier.h"

#include <math.h>
#include <string.h>

enum { N_FADE_TAPS = 24 };

void usat_fourier_init(UsatFourier* fourier, uint32_t n_bins) {
  // The angles of w^2, in a binary tree whose leaves are those of z itself.
  double angles_rad[2 * USAT_FOURIER_MAX_BINS] = {0, USAT_PI / 2};
  fourier->n_bins = n_bins;
  for (uint32_t node = 1; node < n_bins; ++node) {
    const double angle_rad = angles_rad[node] / 2;
    fourier->cosines[node] = (float)cos(angle_rad);
    fourier->sines[node] = (float)sin(angle_rad);
    angles_rad[2 * node] = angle_rad;
    angles_rad[2 * node + 1] = angle_rad + USAT_PI;
  }
  for (uint32_t i = 0; i < n_bins; ++i) {
    const uint32_t bin = (uint32_t)(angles_rad[n_bins + i] / USAT_PI * n_bins);
    fourier->bins[i] = (uint16_t)(bin < n_bins ? bin : 2 * n_bins - 1 - bin);
  }
}

static void split(float* restrict real, float* restrict imaginary, size_t half, float cosine,
                  float sine) {
  for (size_t i = 0; i < half; ++i) {
    const float turned_real = cosine * real[half + i] - sine * imaginary[half + i];
    const float turned_imaginary = cosine * imaginary[half + i] + sine * real[half + i];
    real[half + i] = real[i] - turned_real;
    imaginary[half + i] = imaginary[i] - turned_imaginary;
    real[i] += turned_real;
    imaginary[i] += turned_imaginary;
  }
}

/** Undoes split(), but for a factor of two. */
static void join(float* restrict real, float* restrict imaginary, size_t half, float cosine,
                 float sine) {
  for (size_t i = 0; i < half; ++i) {
    const float turned_real = real[i] - real[half + i];
    const float turned_imaginary = imaginary[i] - imaginary[half + i];
    real[i] += real[half + i];
    imaginary[i] += imaginary[half + i];
    real[half + i] = cosine * turned_real + sine * turned_imaginary;
    imaginary[half + i] = cosine * turned_imaginary - sine * turned_real;
  }
}

void usat_fourier_forward(const UsatFourier* fourier, const float* taps, uint32_t n_taps,
                          float* spectrum) {
  const uint32_t n = fourier->n_bins;
  float work[2 * USAT_FOURIER_MAX_BINS];
  memset(work, 0, 2 * sizeof(float) * n);
  memcpy(work, taps, n_taps * sizeof(float));
  for (uint32_t n_nodes = 1, half = n / 2; half; n_nodes *= 2, half /= 2) {
    for (uint32_t i = 0; i < n_nodes; ++i) {
      split(work + 2 * half * i, work + n + 2 * half * i, half, fourier->cosines[n_nodes + i],
            fourier->sines[n_nodes + i]);
    }
  }
  for (uint32_t i = 0; i < n; ++i) {
    const uint32_t bin = fourier->bins[i];
    spectrum[bin] = work[i];
    spectrum[n + bin] = bin % 2 ? work[n + i] : -work[n + i];
  }
}

void usat_fourier_inverse(const UsatFourier* fourier, const float* spectrum, float* taps,
                          uint32_t n_taps) {
  const uint32_t n = fourier->n_bins;
  const float scale = 1.0f / (float)n;
  float work[2 * USAT_FOURIER_MAX_BINS] = {0};
  for (uint32_t i = 0; i < n; ++i) {
    const uint32_t bin = fourier->bins[i];
    work[i] = scale * spectrum[bin];
    work[n + i] = (bin % 2 ? scale : -scale) * spectrum[n + bin];
  }
  for (uint32_t n_nodes = n / 2, half = 1; n_nodes; n_nodes /= 2, half *= 2) {
    for (uint32_t i = 0; i < n_nodes; ++i) {
      join(work + 2 * half * i, work + n + 2 * half * i, half, fourier->cosines[n_nodes + i],
           fourier->sines[n_nodes + i]);
    }
  }
  memcpy(taps, work, n_taps * sizeof(float));
}

void usat_minimum_phase(const UsatFourier* fourier, const float* powers, float* spectrum) {
  const uint32_t n = fourier->n_bins;
  for (uint32_t bin = 0; bin < n; ++bin) {
    spectrum[bin] = logf(powers[bin]);
    spectrum[n + bin] = 0.0f;
  }
  // The causal half of the powers' cepstrum is the whole of the filter's.
  usat_fourier_inverse(fourier, spectrum, spectrum, n);
  spectrum[0] /= 2;
  usat_fourier_forward(fourier, spectrum, n, spectrum);
  for (uint32_t bin = 0; bin < n; ++bin) {
    const float gain = sqrtf(powers[bin]);
    const float phase_rad = spectrum[n + bin];
    spectrum[bin] = gain * cosf(phase_rad);
    spectrum[n + bin] = gain * sinf(phase_rad);
  }
}

void usat_spectrum_filter(float* spectrum, const float* filter, uint32_t n_bins) {
  for (uint32_t bin = 0; bin < n_bins; ++bin) {
    const float real = spectrum[bin];
    const float imaginary = spectrum[n_bins + bin];
    spectrum[bin] = real * filter[bin] - imaginary * filter[n_bins + bin];
    spectrum[n_bins + bin] = real * filter[n_bins + bin] + imaginary * filter[bin];
  }
}

void usat_spectrum_add_powers(const float* spectrum, float weight, float* powers, uint32_t n_bins) {
  const float* const imaginary = spectrum + n_bins;
  for (size_t bin = 0; bin < n_bins; ++bin) {
    powers[bin] += weight * (spectrum[bin] * spectrum[bin] + imaginary[bin] * imaginary[bin]);
  }
}

void usat_smooth_powers(const float* powers, float* smoothed, uint32_t n_bins) {
  for (uint32_t bin = 0; bin < n_bins; ++bin) {
    const uint32_t reach = bin / 8;
    const uint32_t end = bin + reach < n_bins ? bin + reach + 1 : n_bins;
    float sum = 0.0f;
    for (uint32_t i = bin - reach; i < end; ++i) {
      sum += powers[i];
    }
    smoothed[bin] = sum / (float)(end - bin + reach);
  }
}

float usat_peak_position(const float* values, uint32_t n_values) {
  uint32_t best = 1;
  for (uint32_t i = 2; i + 1 < n_values; ++i) {
    best = values[i] > values[best] ? i : best;
  }
  const float slope = (values[best + 1] - values[best - 1]) / 2;
  const float bend = 2 * values[best] - values[best - 1] - values[best + 1];
  return (float)best + (fabsf(slope) < bend ? slope / bend : 0.0f);
}

void usat_fade_out(float* taps) {
  for (uint32_t i = 1; i <= N_FADE_TAPS; ++i) {
    const float x = (float)i / (N_FADE_TAPS + 1);
    taps[USAT_HEAD_N_TAPS - i] *= x * x * (3.0f - 2.0f * x);
  }
}
