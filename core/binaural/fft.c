// SPDX-License-Identifier: ISC

/*
 * The 2N taps are a polynomial in z, whose values are wanted where z^N = i. There, its upper half
 * is merely an imaginary part. Each stage of butterflies then splits z^2m - w^2 into z^m - w and
 * z^m + w.
 */

#include "core/binaural/fft.h"

#include <math.h>
#include <string.h>

enum { N = USAT_N_BINS, N_FADE_TAPS = 24 };

void usat_fft_init(UsatFft* fft) {
  // The angles of w^2, in a binary tree whose leaves are those of z itself.
  double angles_rad[2 * USAT_N_BINS] = {0, USAT_PI / 2};
  for (uint32_t node = 1; node < N; ++node) {
    const double angle_rad = angles_rad[node] / 2;
    fft->cosines[node] = (float)cos(angle_rad);
    fft->sines[node] = (float)sin(angle_rad);
    angles_rad[2 * node] = angle_rad;
    angles_rad[2 * node + 1] = angle_rad + USAT_PI;
  }
  for (uint32_t i = 0; i < N; ++i) {
    const uint32_t bin = (uint32_t)(angles_rad[N + i] / USAT_PI * N);
    fft->bins[i] = (uint16_t)(bin < N ? bin : 2 * N - 1 - bin);
  }
}

static void butterfly(float* restrict real, float* restrict imaginary, size_t half, float cosine,
                      float sine) {
  for (size_t i = 0; i < half; ++i) {
    const float twiddled_real = cosine * real[half + i] - sine * imaginary[half + i];
    const float twiddled_imaginary = cosine * imaginary[half + i] + sine * real[half + i];
    real[half + i] = real[i] - twiddled_real;
    imaginary[half + i] = imaginary[i] - twiddled_imaginary;
    real[i] += twiddled_real;
    imaginary[i] += twiddled_imaginary;
  }
}

/** Undoes butterfly(), but for a factor of two. */
static void inverse_butterfly(float* restrict real, float* restrict imaginary, size_t half,
                              float cosine, float sine) {
  for (size_t i = 0; i < half; ++i) {
    const float twiddled_real = real[i] - real[half + i];
    const float twiddled_imaginary = imaginary[i] - imaginary[half + i];
    real[i] += real[half + i];
    imaginary[i] += imaginary[half + i];
    real[half + i] = cosine * twiddled_real + sine * twiddled_imaginary;
    imaginary[half + i] = cosine * twiddled_imaginary - sine * twiddled_real;
  }
}

void usat_fft_forward(const UsatFft* fft, const float* taps, float* spectrum) {
  float work[USAT_SPECTRUM_SIZE] = {0};
  memcpy(work, taps, USAT_HRIR_N_TAPS * sizeof(float));
  for (uint32_t n_nodes = 1, half = N / 2; half; n_nodes *= 2, half /= 2) {
    for (uint32_t i = 0; i < n_nodes; ++i) {
      butterfly(work + 2 * half * i, work + N + 2 * half * i, half, fft->cosines[n_nodes + i],
                fft->sines[n_nodes + i]);
    }
  }
  for (uint32_t i = 0; i < N; ++i) {
    const uint32_t bin = fft->bins[i];
    spectrum[bin] = work[i];
    spectrum[N + bin] = bin % 2 ? work[N + i] : -work[N + i];
  }
}

void usat_fft_inverse(const UsatFft* fft, const float* spectrum, float* taps) {
  const float scale = 1.0f / N;
  float work[USAT_SPECTRUM_SIZE] = {0};
  for (uint32_t i = 0; i < N; ++i) {
    const uint32_t bin = fft->bins[i];
    work[i] = scale * spectrum[bin];
    work[N + i] = (bin % 2 ? scale : -scale) * spectrum[N + bin];
  }
  for (uint32_t n_nodes = N / 2, half = 1; n_nodes; n_nodes /= 2, half *= 2) {
    for (uint32_t i = 0; i < n_nodes; ++i) {
      inverse_butterfly(work + 2 * half * i, work + N + 2 * half * i, half,
                        fft->cosines[n_nodes + i], fft->sines[n_nodes + i]);
    }
  }
  memcpy(taps, work, USAT_HRIR_N_TAPS * sizeof(float));
}

void usat_minimum_phase(const UsatFft* fft, const float* powers, float* spectrum) {
  for (uint32_t bin = 0; bin < N; ++bin) {
    spectrum[bin] = logf(powers[bin]);
    spectrum[N + bin] = 0.0f;
  }
  // The causal half of the powers' cepstrum is the whole of the filter's.
  usat_fft_inverse(fft, spectrum, spectrum);
  spectrum[0] /= 2;
  usat_fft_forward(fft, spectrum, spectrum);
  for (uint32_t bin = 0; bin < N; ++bin) {
    const float gain = sqrtf(powers[bin]);
    const float phase_rad = spectrum[N + bin];
    spectrum[bin] = gain * cosf(phase_rad);
    spectrum[N + bin] = gain * sinf(phase_rad);
  }
}

void usat_spectrum_filter(float* spectrum, const float* filter) {
  for (uint32_t bin = 0; bin < N; ++bin) {
    const float real = spectrum[bin];
    const float imaginary = spectrum[N + bin];
    spectrum[bin] = real * filter[bin] - imaginary * filter[N + bin];
    spectrum[N + bin] = real * filter[N + bin] + imaginary * filter[bin];
  }
}

void usat_spectrum_add_powers(const float* spectrum, float weight, float* powers) {
  const float* const imaginary = spectrum + N;
  for (size_t bin = 0; bin < N; ++bin) {
    powers[bin] += weight * (spectrum[bin] * spectrum[bin] + imaginary[bin] * imaginary[bin]);
  }
}

void usat_smooth_powers(const float* powers, float* smoothed) {
  for (uint32_t bin = 0; bin < N; ++bin) {
    const uint32_t reach = bin / 8;
    const uint32_t end = bin + reach < N ? bin + reach + 1 : N;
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
  const float curvature = 2 * values[best] - values[best - 1] - values[best + 1];
  return (float)best + (fabsf(slope) < curvature ? slope / curvature : 0.0f);
}

void usat_fade_out(float* taps) {
  for (uint32_t i = 1; i <= N_FADE_TAPS; ++i) {
    const float x = (float)i / (N_FADE_TAPS + 1);
    taps[USAT_HRIR_N_TAPS - i] *= x * x * (3.0f - 2.0f * x);
  }
}

void usat_truncated_hrir(const UsatFft* fft, const float* spectrum, float* taps) {
  usat_fft_inverse(fft, spectrum, taps);
  usat_fade_out(taps);
}
